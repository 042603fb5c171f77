import type { Graph } from "./graph.js";

/** The usual limit: nodes of higher degree would be met at nearly every step, so they are ordered last. */
export function denseDegree(size: number): number {
  return Math.max(16, 10 * Math.sqrt(size));
}

/**
 * A lower limit, which also sets aside hubs: the few nodes whose degree is far above the rest. A hub of degree d costs
 * minimum degree up to d² steps, and as the k-th node set aside about k² flops a factorisation, so it goes while d > k.
 */
export function hubDegree({ size, start }: Graph): number {
  const floor = Math.max(64, (5 * start[size]) / size);
  const degrees: number[] = [];
  for (let node = 0; node < size; node++) {
    const degree = start[node + 1] - start[node];
    if (degree > floor) degrees.push(degree);
  }
  const firstKept = degrees.sort((a, b) => b - a).find((degree, k) => degree <= k);
  return Math.min(firstKept ?? floor, denseDegree(size));
}

/** Roughly in proportion to the time of an order that keeps the hubs. */
export function orderingWork(graph: Graph): number {
  const { size, start } = graph;
  const [hub, dense] = [hubDegree(graph), denseDegree(size)];
  let work = start[size] + 8 * size;
  for (let node = 0; node < size; node++) {
    const degree = start[node + 1] - start[node];
    if (degree > hub && degree <= dense) work += (degree * degree) / 30;
  }
  return work;
}
