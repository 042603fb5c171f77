import { MehrotraError } from "../errors.js";
import { show } from "./matrix-input.js";
import { describe, describeCone } from "./names.js";
import type { Cone, Problem, QuadraticRow } from "./problem.js";

const REMEDY = "Build the problem with createProblem.";

export function validateCones(problem: Problem, cones: readonly Cone[]): void {
  requireSome(cones, "cones");
  const { columns } = problem.A;
  const lastCone = new Int32Array(columns).fill(-1);
  for (let k = 0; k < cones.length; k++) {
    const { kind, members, name = "" } = cones[k] ?? {};
    const refuse = (fault: string): never => fail(`The problem's ${describeCone(problem, k)} ${fault}`);
    if (kind !== "second-order" && kind !== "rotated") {
      refuse(`has the kind ${show(kind)}. Only "second-order" and "rotated" cones are supported.`);
    }
    if (typeof name !== "string") refuse("has a name that is not a string.");
    if (!(members instanceof Int32Array)) refuse(`needs its members in an Int32Array. ${REMEDY}`);
    if (members.length < (kind === "rotated" ? 2 : 1)) refuse(`has too few members for a ${kind} cone.`);
    for (const j of members) {
      if (j < 0 || j >= columns) refuse(`has the member ${j}, but there are ${columns} columns.`);
      if (lastCone[j] === k) refuse(`has ${describe(problem, "column", j)} twice.`);
      lastCone[j] = k;
    }
  }
}

export function validateQuadraticRows(problem: Problem, quadraticRows: readonly QuadraticRow[]): void {
  requireSome(quadraticRows, "quadraticRows");
  const { rows } = problem.A;
  const isTaken = new Uint8Array(rows);
  for (let k = 0; k < quadraticRows.length; k++) {
    const row = quadraticRows[k]?.row;
    if (isTaken[row] === undefined || typeof row !== "number") {
      fail(`quadraticRows[${k}] is for row ${show(row)}, but A has ${rows} rows.`);
    }
    if (isTaken[row]++) fail(`quadraticRows has two entries for ${describe(problem, "row", row)}.`);
    checkProducts(problem, quadraticRows[k]);
  }
}

function checkProducts(problem: Problem, { row, first, second, values }: QuadraticRow): void {
  const { columns } = problem.A;
  const refuse = (fault: string): never => fail(`The products of ${describe(problem, "row", row)} ${fault}`);
  const pair = (k: number): string =>
    `${describe(problem, "column", first[k])} times ${describe(problem, "column", second[k])}`;
  const isTyped = first instanceof Int32Array && second instanceof Int32Array && values instanceof Float64Array;
  if (!isTyped || values.length === 0 || first.length !== values.length || second.length !== values.length) {
    refuse(`need first, second and values as typed arrays of one length, not 0. ${REMEDY}`);
  }
  let isSorted = true;
  for (let k = 0; k < values.length; k++) {
    if (first[k] < 0 || second[k] >= columns) refuse(`have ${pair(k)}, but the problem has ${columns} columns.`);
    if (first[k] > second[k]) refuse(`have ${pair(k)}, but first may not exceed second.`);
    if (!Number.isFinite(values[k])) refuse(`have ${values[k]} for ${pair(k)}.`);
    if (k > 0 && (first[k] - first[k - 1] || second[k] - second[k - 1]) <= 0) isSorted = false;
  }
  if (isSorted) return;
  const compare = (a: number, b: number): number => first[a] - first[b] || second[a] - second[b];
  const order = Array.from(values.keys()).sort(compare);
  const twice = order.find((k, at) => at > 0 && compare(k, order[at - 1]) === 0);
  if (twice !== undefined) refuse(`have ${pair(twice)} twice.`);
}

function requireSome(list: readonly unknown[], label: string): void {
  if (!Array.isArray(list) || list.length === 0) fail(`${label} must be absent, or an array that is not empty.`);
}

function fail(message: string): never {
  throw new MehrotraError("invalid-problem", message);
}
