import { type Problem, unitsOf } from "@mehrotra/core";
import { headsOf } from "../geometry.js";

/**
 * Units in which every cone keeps its shape: its members share one, but for a rotated cone's heads, whose units need
 * only have that geometric mean. They are the units of a problem in which each cone is a single column.
 */
export function conicUnits(problem: Problem): Float64Array {
  const { A, cones = [] } = problem;
  const leader = new Int32Array(A.columns).map((_, j) => j);
  const ratio = new Float64Array(A.columns).fill(1);
  const join = (members: Int32Array, from: number): void => {
    for (let l = from; l < members.length; l++) leader[members[l]] = members[members.length - 1];
  };
  for (const cone of cones) join(cone.members, cone.kind === "rotated" ? 2 : 0);
  let units = mergedUnits(problem, leader, ratio);
  const rotated = cones.filter((cone) => headsOf(cone) === 2 && cone.members.length > 2);
  if (rotated.length === 0) return units;

  // A head that no bound is near, as where it only has a cost, takes its unit from the other members.
  const isAnchored = anchors(problem);
  for (const { members } of rotated) {
    const [a, b, tail] = members;
    const [byA, byB] = [units[a] / units[tail], units[tail] / units[b]];
    const best = isAnchored(a) === isAnchored(b) ? Math.sqrt(byA * byB) : isAnchored(a) ? byA : byB;
    ratio[a] = 2 ** Math.round(Math.log2(best));
    ratio[b] = 1 / ratio[a];
    join(members, 0);
  }
  units = mergedUnits(problem, leader, ratio);
  return units;
}

/** The units where each column is `ratio` times its leader. */
function mergedUnits(problem: Problem, leader: Int32Array, ratio: Float64Array): Float64Array {
  const { A } = problem;
  const { columns } = A;
  const colStart = new Int32Array(columns + 1);
  const cost = new Float64Array(columns);
  for (let j = 0; j < columns; j++) {
    const to = leader[j];
    colStart[to + 1] += A.colStart[j + 1] - A.colStart[j];
    if (Math.abs(problem.cost[j] * ratio[j]) > Math.abs(cost[to])) cost[to] = problem.cost[j] * ratio[j];
  }
  for (let j = 0; j < columns; j++) colStart[j + 1] += colStart[j];
  const next = colStart.slice();
  const rowIndex = new Int32Array(colStart[columns]);
  const values = new Float64Array(colStart[columns]);
  for (let j = 0, e = 0; j < columns; j++) {
    for (; e < A.colStart[j + 1]; e++) {
      rowIndex[next[leader[j]]] = A.rowIndex[e];
      values[next[leader[j]]++] = A.values[e] * ratio[j];
    }
  }
  const merged = unitsOf({ ...problem, cost, A: { ...A, colStart, rowIndex, values } });
  const units = merged.slice();
  for (let j = 0; j < columns; j++) units[j] = merged[leader[j]] * ratio[j];
  return units;
}

/** Whether a column is in a row that has a bound other than zero, or that holds a column with one. */
function anchors({ A, rowLower, rowUpper, colLower, colUpper }: Problem): (column: number) => boolean {
  const isAmount = (bound: number): boolean => bound !== 0 && Math.abs(bound) < 1e20;
  const hasAmount = rowLower.map((lower, i) => Number(isAmount(lower) || isAmount(rowUpper[i])));
  for (let j = 0; j < A.columns; j++) {
    if (!isAmount(colLower[j]) && !isAmount(colUpper[j])) continue;
    for (let e = A.colStart[j]; e < A.colStart[j + 1]; e++) hasAmount[A.rowIndex[e]] = 1;
  }
  return (j) => {
    for (let e = A.colStart[j]; e < A.colStart[j + 1]; e++) if (hasAmount[A.rowIndex[e]]) return true;
    return false;
  };
}
