import type { CscMatrix } from "../data/csc.js";

/**
 * A minimum-degree order for a symmetric pattern, by plain elimination of its graph. Undefined once the elimination
 * has taken `budget` multiplications.
 */
export function minimumDegree({ columns, colStart, rowIndex }: CscMatrix, budget: number): number[] | undefined {
  const neighbours = Array.from(
    { length: columns },
    (_, j) => new Set(rowIndex.subarray(colStart[j], colStart[j + 1])),
  );
  // A node is filed again whenever its degree changes, and stale entries are passed over.
  const byDegree: number[][] = [];
  let least = 0;
  const file = (node: number): void => {
    const degree = neighbours[node].size;
    byDegree[degree] ??= [];
    byDegree[degree].push(node);
    least = Math.min(least, degree);
  };
  for (let node = 0; node < columns; node++) file(node);
  const order: number[] = [];
  for (let work = 0; order.length < columns; ) {
    const node = byDegree[least]?.pop();
    if (node === undefined) least++;
    if (node === undefined || neighbours[node].size !== least || !neighbours[node].delete(node)) continue;
    order.push(node);
    const clique = [...neighbours[node]];
    neighbours[node].clear();
    work += clique.length ** 2;
    if (work > budget) return undefined;
    for (const member of clique) {
      neighbours[member].delete(node);
      for (const other of clique) neighbours[member].add(other);
      file(member);
    }
  }
  return order;
}
