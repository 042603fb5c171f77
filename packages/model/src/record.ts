/**
 * An object whose keys are data. One without a prototype starts as a hash table, which spares the engine a hidden class
 * for every key, and takes "__proto__" as a key like any other.
 */
export function keyed<Name extends string, Value>(
  names: readonly Name[],
  values: ArrayLike<Value>,
): Record<Name, Value> {
  const record: Record<Name, Value> = Object.create(null);
  for (let k = 0; k < names.length; k++) record[names[k]] = values[k];
  return Object.setPrototypeOf(record, Object.prototype);
}

export function toRecord<Name extends string, Value>(pairs: readonly (readonly [Name, Value])[]): Record<Name, Value> {
  return keyed(
    pairs.map(([name]) => name),
    pairs.map(([, value]) => value),
  );
}
