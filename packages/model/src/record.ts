/**
 * `Object.fromEntries` for keys that are data. An object without a prototype starts as a hash table, which spares the
 * engine a hidden class for every key, and takes "__proto__" as a key like any other.
 */
export function toRecord<Name extends string, Value>(pairs: Iterable<readonly [Name, Value]>): Record<Name, Value> {
  const record: Record<Name, Value> = Object.create(null);
  for (const [name, value] of pairs) record[name] = value;
  return Object.setPrototypeOf(record, Object.prototype);
}
