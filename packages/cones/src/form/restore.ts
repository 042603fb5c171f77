import {
  type ConflictingCone,
  type ConflictMember,
  conflictMember,
  explain,
  multiply,
  multiplyTransposed,
  type Solution,
} from "@mehrotra/core";
import { headsOf, shortfall } from "../geometry.js";
import { evaluate } from "./quadratic-rows.js";
import type { Restated } from "./restated.js";

/** A solution of the restated problem, in the original's rows, columns and cones. */
export function restore(form: Restated, solution: Solution): Solution {
  const { original, cones, rowCones } = form;
  const { rows, columns } = original.A;
  const { status, x, certificate } = solution;
  const duals = solution.duals.slice(0, rows);
  const rowActivity = new Float64Array(rows);
  multiply(original.A, x, rowActivity);
  for (const products of original.quadraticRows ?? []) rowActivity[products.row] += evaluate(products, x)[0];

  const isProof = status === "infeasible";
  const multipliers = multipliersOf(form, isProof ? (certificate as Float64Array) : solution.duals, isProof);
  const given = cones.length - rowCones.length;
  const proof = certificate?.slice(0, isProof ? rows : columns);
  rowCones.forEach(({ products, sign, heads }, k) => {
    if (!heads) return;
    const { members } = cones[given + k];
    const sum = (entry: (l: number) => number): number => entry(0) + entry(heads.length - 1);
    // The multipliers are the row's dual times its gradient, which vanishes at the tip.
    const size = isProof ? 1 : 2 * sum((l) => x[members[l]]);
    const dual = (-sign * sum((l) => multipliers[given + k][l])) / size;
    (isProof ? (proof as Float64Array) : duals)[products.row] = Number.isFinite(dual) ? dual + 0 : 0;
  });

  return {
    ...solution,
    x: x.slice(0, columns),
    duals,
    reducedCosts: solution.reducedCosts.slice(0, columns),
    rowActivity,
    ...(original.cones && {
      coneDuals: original.cones.map(({ members }, c) => multipliers[c].subarray(0, members.length)),
    }),
    ...(proof && { certificate: proof }),
    ...(isProof && certificate?.some((weight) => weight !== 0) && restoreConflict(form, solution.conflict ?? [])),
  };
}

/** The members' reduced costs, raised into their cones. */
function multipliersOf({ problem, cones, units }: Restated, y: Float64Array, isProof: boolean): Float64Array[] {
  const priced = new Float64Array(problem.A.columns);
  multiplyTransposed(problem.A, y, priced);
  const sense = problem.sense === "maximize" && !isProof ? -1 : 1;
  const all = new Float64Array(problem.A.columns);
  let at = 0;
  return cones.map((cone) => {
    const { members } = cone;
    const values = all.subarray(at, at + members.length);
    at += members.length;
    for (let l = 0; l < members.length; l++) {
      const j = members[l];
      values[l] = sense * ((isProof ? 0 : problem.cost[j]) - priced[j]) * units[j];
    }
    const lack = Math.max(shortfall(cone, values), 0);
    for (let l = 0; l < members.length; l++) {
      values[l] = (sense * (values[l] + (l < headsOf(cone) ? lack : 0))) / units[members[l]] + 0;
    }
    return values;
  });
}

/** A member in a conflict stands for its cone, and a row that was added for nothing. */
function restoreConflict(
  { original, cones, rowCones }: Restated,
  found: readonly ConflictMember[],
): Pick<Solution, "message" | "conflict" | "conflictingCones"> {
  const weights = new Map(found.flatMap(({ kind, index, weight }) => (kind === "column" ? [[index, weight]] : [])));
  const conflict: ConflictMember[] = [];
  const conflicting: ConflictingCone[] = [];
  const signed = new Map<number, number>();
  cones.forEach(({ members }, index) => {
    const weight = members.reduce((most, j) => Math.max(most, weights.get(j) ?? 0), 0);
    for (const j of members) weights.delete(j);
    if (weight === 0) return;
    const rowCone = rowCones[index - cones.length + rowCones.length];
    const name = original.cones?.[index]?.name;
    if (!rowCone) conflicting.push({ index, ...(name !== undefined && { name }), weight });
    if (!rowCone?.heads) return;
    conflict.push(conflictMember(original, "row", rowCone.products.row, rowCone.sign > 0 ? "upper" : "lower", weight));
    for (const j of rowCone.heads) signed.set(j, weight);
  });
  for (const member of found) {
    const isOwn = member.kind === "row" ? member.index < original.A.rows : weights.has(member.index);
    if (isOwn) conflict.push(member);
  }
  for (const [j, weight] of signed) {
    const side = original.colLower[j] >= 0 ? "lower" : "upper";
    const isListed = conflict.some((member) => member.kind === "column" && member.index === j && member.side === side);
    if (!isListed) conflict.push(conflictMember(original, "column", j, side, weight));
  }
  const heaviest = [...conflict, ...conflicting].reduce((most, { weight }) => Math.max(most, weight), 0);
  const ranked = <Member extends { weight: number }>(members: Member[]): Member[] =>
    members.map((member) => ({ ...member, weight: member.weight / heaviest })).sort((a, b) => b.weight - a.weight);
  const result = { conflict: ranked(conflict), conflictingCones: ranked(conflicting) };
  return { ...result, message: explain(original, result.conflict, result.conflictingCones) };
}
