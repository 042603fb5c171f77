import { ModelError, type Path } from "../model-error.js";
import { forEachKeys, KeyIndex, keyLists } from "./keys.js";
import type { Family } from "./types.js";

/** A member for each combination of keys, but for those where `create` gives none. */
export function createFamily<Member>(
  kind: "variables" | "constraints",
  name: string,
  sets: readonly unknown[],
  create: (name: string, keys: readonly unknown[]) => Member | undefined,
): Family<unknown[], Member> {
  const path: Path = [kind, name];
  if (sets.length === 0) throw new ModelError(path, `needs a list of keys. For one alone, use ${kind.slice(0, -1)}.`);
  const lists = keyLists(sets, path);
  const indices = lists.map((list) => new KeyIndex(list, path));
  const last = indices.length - 1;
  const endings = indices[last].labels.map((label) => `${label}]`);
  const members: (Member | undefined)[] = [];
  let prefix = "";
  forEachKeys(lists, (keys, places) => {
    if (places[last] === 0)
      prefix = indices.slice(0, last).reduce((text, { labels }, k) => `${text}${labels[places[k]]},`, `${name}[`);
    members.push(create(prefix + endings[places[last]], keys.slice()));
  });

  const family = (...keys: unknown[]): Member => {
    // More keys are let through, since `list.map(family)` adds two.
    if (keys.length <= last) throw new ModelError(path, `takes ${last + 1} keys, but was given ${keys.length}`);
    let place = 0;
    for (let k = 0; k <= last; k++) place = place * indices[k].labels.length + indices[k].placeOf(keys[k]);
    const member = members[place];
    if (member === undefined) throw new ModelError(path, "has no member for these keys, since its rule gave false");
    return member;
  };
  return Object.assign(family, { [Symbol.iterator]: () => members.filter((member) => member !== undefined).values() });
}
