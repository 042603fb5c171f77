import { describe, ModelError, type Path } from "../model-error.js";
import { nearest } from "../nearest.js";

export function keyLists(sets: readonly unknown[], path: Path): (readonly unknown[])[] {
  return sets.map((set) => {
    if (Array.isArray(set)) return set;
    if (typeof set === "number" && set >>> 0 === set) return Array.from({ length: set }, (_, k) => k);
    if (isIterable(set) && !(set instanceof Map)) return [...set];
    const advice = typeof set === "object" && set !== null ? " Pass Object.keys(object) or map.keys()." : "";
    throw new ModelError(path, `expected a list of keys or a count, but found ${describe(set)}.${advice}`);
  });
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return Object(value) === value && Symbol.iterator in (value as object);
}

/** Every combination, the last key changing fastest. Both arrays are reused between visits. */
export function forEachKeys(
  lists: readonly (readonly unknown[])[],
  visit: (keys: readonly unknown[], places: readonly number[]) => void,
): void {
  const [keys, places] = [lists.map((list) => list[0]), lists.map(() => 0)];
  const descend = (depth: number): void => {
    const list = lists[depth];
    for (let k = 0; k < list.length; k++) {
      keys[depth] = list[k];
      places[depth] = k;
      if (depth + 1 < lists.length) descend(depth + 1);
      else visit(keys, places);
    }
  };
  descend(0);
}

/** One list of a family's keys. */
export class KeyIndex {
  /** Distinct, for the members' names. */
  readonly labels: readonly string[];
  private readonly places = new Map<unknown, number>();
  private byContents: Map<string | undefined, number | undefined> | undefined;

  constructor(
    list: readonly unknown[],
    private readonly path: Path,
  ) {
    for (const key of list) {
      if (this.places.has(key)) throw new ModelError(path, `has the key ${describe(key)} twice`);
      this.places.set(key, this.places.size);
    }
    const labels = Array.from(list, (key, k) => labelOf(key) ?? `#${k}`);
    this.labels = new Set(labels).size === labels.length ? labels : labels.map((label, k) => `${label}#${k}`);
  }

  placeOf(key: unknown): number {
    const place = this.places.get(key) ?? this.placeOfTwin(key);
    if (place !== undefined) return place;
    const words = [...this.places.keys()].filter((known) => typeof known === "string");
    const near = typeof key === "string" && nearest(key, words);
    const { labels } = this;
    const known = labels.length > 6 ? [...labels.slice(0, 3), "…", labels.at(-1)] : labels;
    const advice = near ? `Did you mean ${describe(near)}?` : `The keys are ${known.join(", ") || "none"}.`;
    throw new ModelError(this.path, `${describe(key)} is not one of its keys. ${advice}`);
  }

  /** A record, pair or date that is written out afresh finds the one key with the same contents. */
  private placeOfTwin(key: unknown): number | undefined {
    const contents = contentsOf(key);
    if (contents === undefined) return undefined;
    if (!this.byContents) {
      this.byContents = new Map();
      for (const [known, place] of this.places) {
        const text = contentsOf(known);
        this.byContents.set(text, this.byContents.has(text) ? undefined : place);
      }
    }
    return this.byContents.get(contents);
  }
}

/** Quoted where it could be taken for the punctuation of a name. */
export function plainLabel(text: string): string {
  return /^[^\p{C}\p{Zl}\p{Zp}[\],"#:]+$/u.test(text) ? text : describe(text);
}

/** A record goes by its name or id, and otherwise by its first two words or numbers. */
function labelOf(key: unknown): string | undefined {
  if (typeof key === "number") return String(key);
  if (Object(key) !== key) return plainLabel(String(key));
  if (key instanceof Date) return plainLabel(String(key.toJSON()).replace("T00:00:00.000Z", ""));
  const isPlain = (value: unknown): boolean => typeof value === "string" || typeof value === "number";
  const { name, id } = key as Record<string, unknown>;
  const own = [name, id].find(isPlain);
  const parts = own === undefined ? Object.values(key as object).filter(isPlain) : [own];
  return parts.length > 0 ? plainLabel(parts.slice(0, 2).join("-")) : undefined;
}

function contentsOf(key: unknown): string | undefined {
  if (typeof key !== "object" || key === null) return undefined;
  if (key instanceof Date) return String(key.getTime());
  const fields = Object.entries(key).sort(([a], [b]) => (a < b ? -1 : 1));
  const isFlat = fields.length > 0 && fields.every(([, value]) => Object(value) !== value);
  return isFlat ? JSON.stringify(fields.map(([name, value]) => [name, typeof value, String(value)])) : undefined;
}
