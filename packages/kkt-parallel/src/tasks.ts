import type { SharedFactor } from "@mehrotra/linalg";

/** Ranges of panels, in the order in which threads claim them. A task needs only tasks before it. */
export interface Tasks {
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The tasks below this index are whole subtrees, and need no other. */
  readonly independent: number;
  /** By panel. */
  readonly taskOf: Int32Array;
  readonly largestWork: number;
}

/** Enough subtrees for each thread that the last ones end at about the same time. */
const SUBTREES_PER_THREAD = 12;
/** About 20 ms, so that the calling thread sees its time limit soon. */
const LARGEST_SUBTREE = 2e8;
/** Tasks under this share of a subtree would spend their time being handed over. */
const SMALLEST_SHARE = 1 / 64;

interface Range {
  from: number;
  to: number;
  work: number;
  independent: boolean;
}

/**
 * Subtrees come first, the largest foremost. The panels above them follow in elimination order. Those overlap like a
 * pipeline: a panel takes the updates that are ready while the panel before it is still being finished.
 */
export function planTasks({ parent, work }: Pick<SharedFactor, "parent" | "work">, threads: number): Tasks {
  const below = work.slice();
  let total = 0;
  for (let panel = 0; panel < parent.length; panel++) {
    if (parent[panel] >= 0) below[parent[panel]] += below[panel];
    total += work[panel];
  }
  const grain = Math.min(total / (threads * SUBTREES_PER_THREAD), LARGEST_SUBTREE);

  const ranges: Range[] = [];
  for (let panel = 0, from = 0; panel < parent.length; panel++) {
    const isTop = below[panel] > grain;
    if (!isTop && parent[panel] >= 0 && below[parent[panel]] <= grain) continue;
    append(ranges, { from, to: panel + 1, work: isTop ? work[panel] : below[panel], independent: !isTop }, grain);
    from = panel + 1;
  }

  const subtrees = ranges.filter((range) => range.independent).sort((a, b) => b.work - a.work);
  const ordered = subtrees.concat(ranges.filter((range) => !range.independent));
  const tasks = {
    from: sharedInts(ordered.length),
    to: sharedInts(ordered.length),
    independent: subtrees.length,
    taskOf: sharedInts(parent.length),
    largestWork: 0,
  };
  for (const [task, range] of ordered.entries()) {
    tasks.from[task] = range.from;
    tasks.to[task] = range.to;
    tasks.taskOf.fill(task, range.from, range.to);
    tasks.largestWork = Math.max(tasks.largestWork, range.work);
  }
  return tasks;
}

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * length));
}

/** Neighbouring subtrees share a task up to the grain, and scraps of any kind share one. */
function append(ranges: Range[], next: Range, grain: number): void {
  const last = ranges.at(-1);
  const independent = Boolean(last?.independent) && next.independent;
  if (!last || last.work + next.work > (independent ? grain : grain * SMALLEST_SHARE)) {
    ranges.push(next);
    return;
  }
  last.to = next.to;
  last.work += next.work;
  last.independent = independent;
}
