import type { SharedFactor } from "@mehrotra/linalg";
import { findGroups, type Group } from "./groups.js";

/** What a task does with its group. Any step from 0 up is that block of the rows of a split panel. */
export const SUBTREES = -3;
export const PANELS = -2;
export const ASSEMBLY = -1;

export interface Tasks {
  /** By task, in the order in which threads claim them. A task needs only tasks before it. */
  readonly group: Int32Array;
  readonly step: Int32Array;
  /** By group: its panels, and the blocks of its one panel, or 0 if it is not split. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly blocks: Int32Array;
  /** By panel. */
  readonly groupOf: Int32Array;
  readonly largestWork: number;
}

/** Each block packs the updates' rows anew, which would show in blocks with fewer rows than this. */
const FEWEST_ROWS = 128;
const LEAST_BLOCK_WORK = 5e5;
/** This many panels in a row overlap well without being split. */
const PIPELINE_DEPTH = 2;

/**
 * Subtrees come first, the largest foremost, and then the panels above them in elimination order.
 * Those overlap like a pipeline: a panel takes the updates that are ready while its child is still being finished.
 */
export function planTasks(shared: SharedFactor, threads: number): Tasks {
  const groups = findGroups(shared, threads);
  const groupOf = sharedInts(shared.parent.length);
  for (const [index, { from, to }] of groups.entries()) groupOf.fill(index, from, to);
  const blocks = groups.map((group) => countBlocks(shared, group, threads));

  const indices = [...groups.keys()];
  const subtrees = indices.filter((g) => groups[g].independent).sort((a, b) => groups[b].work - groups[a].work);
  const top = indices.filter((g) => !groups[g].independent);
  const tasks = subtrees.map((g) => [g, SUBTREES]);
  for (const g of top) if (blocks[g] > 0) tasks.push([g, ASSEMBLY]);
  for (const g of top) {
    if (blocks[g] === 0) tasks.push([g, PANELS]);
    for (let block = 0; block < blocks[g]; block++) tasks.push([g, block]);
  }
  return {
    group: share(tasks.map(([group]) => group)),
    step: share(tasks.map(([, step]) => step)),
    from: share(groups.map(({ from }) => from)),
    to: share(groups.map(({ to }) => to)),
    blocks: share(blocks),
    groupOf,
    largestWork: groups.reduce((largest, { work }) => Math.max(largest, work), 0),
  };
}

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

function share(values: number[]): Int32Array {
  const array = sharedInts(values.length);
  array.set(values);
  return array;
}

function countBlocks({ first, height }: SharedFactor, { from, to, work, independent }: Group, threads: number): number {
  if (independent || to - from > 1 || first[to] - first[from] === 1) return 0;
  const blocks = Math.floor(Math.min(threads / PIPELINE_DEPTH, height[from] / FEWEST_ROWS, work / LEAST_BLOCK_WORK));
  return blocks > 1 ? blocks : 0;
}
