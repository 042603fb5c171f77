import type { SharedFactor } from "@mehrotra/linalg";

/** Consecutive panels that count as finished together. */
export interface Group {
  readonly from: number;
  to: number;
  work: number;
  /** Whole subtrees, which need no other group. */
  independent: boolean;
}

/** Enough subtrees for each thread that the last ones end at about the same time. */
const SUBTREES_PER_THREAD = 12;
/** About 20 ms, so that the calling thread sees its time limit soon. */
const LARGEST_SUBTREE = 2e8;
/** Groups under this share of a subtree would spend their time being handed over. */
const SMALLEST_SHARE = 1 / 64;

/** Cuts the tree into subtrees of about equal work, and the panels above them. */
export function findGroups({ parent, work }: SharedFactor, threads: number): Group[] {
  const below = work.slice();
  let total = 0;
  for (let panel = 0; panel < parent.length; panel++) {
    if (parent[panel] >= 0) below[parent[panel]] += below[panel];
    total += work[panel];
  }
  const grain = Math.min(total / (threads * SUBTREES_PER_THREAD), LARGEST_SUBTREE);

  const groups: Group[] = [];
  for (let panel = 0, from = 0; panel < parent.length; panel++) {
    const isTop = below[panel] > grain;
    if (!isTop && parent[panel] >= 0 && below[parent[panel]] <= grain) continue;
    append(groups, { from, to: panel + 1, work: isTop ? work[panel] : below[panel], independent: !isTop }, grain);
    from = panel + 1;
  }
  return groups;
}

/** Neighbouring subtrees share a group up to the grain, and scraps of any kind share one. */
function append(groups: Group[], next: Group, grain: number): void {
  const last = groups.at(-1);
  const independent = Boolean(last?.independent) && next.independent;
  if (!last || last.work + next.work > (independent ? grain : grain * SMALLEST_SHARE)) {
    groups.push(next);
    return;
  }
  last.to = next.to;
  last.work += next.work;
  last.independent = independent;
}
