import { Groups } from "../groups.js";
import type { Row } from "../model.js";
import { Colouring, type Colours } from "./colouring.js";
import type { Draft } from "./draft.js";

const MOST_WORK = 2e6;
const MOST_FAILURES = 4;

/**
 * Breaks the model's symmetries with rows `leader ≥ follower`, for each follower that a symmetry can put in its leader's
 * place while the earlier leaders stay (Salvagnin 2018). Symmetries are found by singling out columns (McKay 1981), with
 * an early guess (Darga and others 2008) and no backtracking. Each is checked on the model.
 */
export function breakSymmetry(draft: Draft): void {
  const { cost, integer, rows } = draft;
  const colouring = new Colouring(draft);
  const states = [colouring.first];
  const leaders: number[] = [];
  let order = tied(
    [...cost.keys()].filter((j) => integer[j] && draft.lower[j] < draft.upper[j]),
    colouring.first,
  );
  if (order.length === 0) return;
  // Ordering the columns with a cost tells on the bound soonest.
  const weight = cost.map((value): number => (value === 0 ? 0 : 1e9));
  for (const { index, value } of rows) for (let e = 0; e < index.length; e++) weight[index[e]] += Math.abs(value[e]);
  order.sort((a, b) => weight[b] - weight[a]);
  const candidates = order;
  for (; order.length > 0 && colouring.work < MOST_WORK / 2; order = tied(order, states[leaders.length])) {
    states.push(colouring.singleOut(states[leaders.length], order[0]));
    leaders.push(order[0]);
  }

  /** A symmetry that keeps the leaders before this level, and takes this level's to the column. */
  const imageWith = (level: number, column: number): number[] | undefined => {
    let colours = states[level];
    for (let next = level + 1, match = column; match >= 0 && colouring.work < MOST_WORK; next++) {
      colours = colouring.singleOut(colours, match);
      const image = guessImage(states[next], colours);
      const keepsLeaders = leaders.every((j, k) => k > level || image[j] === (k < level ? j : column));
      if (keepsLeaders && isSymmetry(draft, image)) return image;
      if (next === leaders.length) break;
      const wanted = states[next][leaders[next]];
      match = colours[leaders[next]] === wanted ? leaders[next] : colours.indexOf(wanted);
    }
    return undefined;
  };
  const orbits = new Groups(cost.length);
  const follows = new Uint8Array(cost.length);
  const added: Row[] = [];
  for (let level = leaders.length - 1; level >= 0; level--) {
    const leader = leaders[level];
    const cell = candidates.filter((j) => j !== leader && states[level][j] === states[level][leader]);
    let failures = 0;
    for (const j of cell) {
      if (orbits.find(j) === orbits.find(leader) || failures > MOST_FAILURES) continue;
      const image = imageWith(level, j);
      if (image) for (const k of candidates) orbits.join(k, image[k]);
      else failures++;
    }
    // A follower of a later leader follows this one too, through that leader.
    for (const j of cell) {
      if (follows[j] || orbits.find(j) !== orbits.find(leader)) continue;
      follows[j] = 1;
      added.push({ index: [leader, j], value: [1, -1], lower: 0, upper: Infinity });
    }
  }
  draft.rows = rows.concat(added);
  draft.changes += added.length;
}

/** The columns that share their colour with another. */
function tied(columns: number[], colours: Colours): number[] {
  const sizes = new Map<number, number>();
  for (const j of columns) sizes.set(colours[j], (sizes.get(colours[j]) ?? 0) + 1);
  return columns.filter((j) => sizes.get(colours[j]) !== 1);
}

/** Leaves what has one colour in both where it is, and pairs the rest by colour, in order. */
function guessImage(from: Colours, to: Colours): number[] {
  const moved = new Map<number, number[]>();
  for (let k = to.length - 1; k >= 0; k--) if (from[k] !== to[k]) moved.get(to[k])?.push(k) ?? moved.set(to[k], [k]);
  const image: number[] = [];
  for (let k = 0; k < from.length; k++) image.push(from[k] === to[k] ? k : (moved.get(from[k])?.pop() ?? -1));
  return image;
}

/** `image` maps the columns and then the rows, and takes no two to one. */
function isSymmetry({ cost, lower, upper, integer, rows }: Draft, image: number[]): boolean {
  const { length } = cost;
  for (let j = 0; j < length; j++) {
    const k = image[j];
    if (cost[j] !== cost[k] || lower[j] !== lower[k] || upper[j] !== upper[k] || integer[j] !== integer[k])
      return false;
  }
  const dense = new Float64Array(length);
  return rows.every(({ index, value, lower: low, upper: high }, i) => {
    const twin = rows[image[length + i] - length];
    if (twin?.lower !== low || twin.upper !== high || twin.index.length !== index.length) return false;
    let isSame = true;
    for (let e = 0; e < index.length; e++) dense[twin.index[e]] = twin.value[e];
    for (let e = 0; e < index.length; e++) isSame &&= dense[image[index[e]]] === value[e];
    for (let e = 0; e < index.length; e++) dense[twin.index[e]] = 0;
    return isSame;
  });
}
