import { type CscMatrix, MehrotraError, type Problem, type QuadraticRow } from "@mehrotra/core";
import { quote, type Warnings } from "../diagnostics.js";
import { INFINITE_BOUND } from "../limits.js";
import { checkBounds, warnIfHuge } from "../write/huge-bounds.js";
import { Namer } from "../write/namer.js";
import { chooseNames, type WrittenNames } from "../write/written-names.js";
import { exactRange } from "./range.js";

interface RowRecord {
  readonly kind: string;
  readonly rhs: number;
  readonly width?: string;
}

/** The right-hand side of a row without bounds. An N row would be dropped on reading. */
const NO_BOUND = 1e30;

/** The lines of a free MPS file, with QUADOBJ where there is a Hessian. */
export function writeMps(problem: Problem, warnings: Warnings): string[] {
  const names = chooseNames(problem, makeLegal, warnings);
  checkBounds(problem, names, warnings);
  const rows = names.rows.map((name, i) => toRecord(problem.rowLower[i], problem.rowUpper[i], name, warnings));
  // Some readers take a set name that is also a row's or column's for a missing one.
  const [rhsSet, rangeSet] = [names.freshRow("RHS"), names.freshRow("RNG")];
  const constant = problem.offset === 0 ? [] : [entry(rhsSet, names.objective, -problem.offset)];
  const rhs = rows.flatMap(({ rhs }, i) => (rhs === 0 ? [] : entry(rhsSet, names.rows[i], rhs)));
  const ranges = rows.flatMap(({ width }, i) => (width ? entry(rangeSet, names.rows[i], width) : []));
  const coneNamer = new Namer("cone", makeLegal, warnings);
  const cones = coneLines(problem, coneNamer, names.columns);
  return [
    ...names.comments.concat(coneNamer.changes).map((comment) => `* ${comment}`),
    `NAME          ${names.title}`.trimEnd(),
    ...section("OBJSENSE", problem.sense === "maximize" ? ["    MAX"] : []),
    "ROWS",
    ` N  ${names.objective}`,
    ...rows.map(({ kind }, i) => ` ${kind}  ${names.rows[i]}`),
    "COLUMNS",
    ...columnLines(problem, names),
    "RHS",
    ...constant,
    ...rhs,
    ...section("RANGES", ranges),
    ...section("BOUNDS", boundLines(problem, names)),
    ...section("QUADOBJ", problem.Q ? hessianLines(problem.Q, names.columns) : []),
    ...(problem.quadraticRows ?? []).flatMap((products) => productLines(products, names)),
    ...cones,
    "ENDATA",
  ];
}

function makeLegal(name: string): string {
  const unbroken = name.replace(/[\p{C}\p{Z}]/gu, "_");
  return /^($|[$*]|'MARKER'$)/i.test(unbroken) ? `_${unbroken}` : unbroken;
}

function section(header: string, lines: string[]): string[] {
  return lines.length > 0 ? [header, ...lines] : [];
}

/** Short names fall on the fixed columns, which is easier on the eye. */
function entry(first: string, second: string, value: number | string, type = ""): string {
  return ` ${type.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}`.trimEnd();
}

function toRecord(lower: number, upper: number, name: string, warnings: Warnings): RowRecord {
  if (lower > upper) {
    throw new MehrotraError("unsupported", `MPS cannot hold row ${quote(name)}, whose bounds cross: use LP or JSON`);
  }
  if (lower === upper) return { kind: "E", rhs: lower };
  if (lower === -Infinity) return { kind: "L", rhs: upper === Infinity ? NO_BOUND : upper };
  if (upper === Infinity) return { kind: "G", rhs: lower };
  // An end that reads as infinite cannot anchor a range.
  if (lower <= -INFINITE_BOUND) return { kind: "L", rhs: upper };
  if (upper >= INFINITE_BOUND) return { kind: "G", rhs: lower };
  const { kind, width } = exactRange(lower, upper);
  warnIfHuge(Number(width), name, warnings);
  return { kind, rhs: kind === "G" ? lower : upper, width };
}

function columnLines({ A, cost, integer }: Problem, names: WrittenNames): string[] {
  const lines: string[] = [];
  const marker = names.freshColumn("MARKER");
  names.columns.forEach((name, j) => {
    if (integer?.[j] && !integer[j - 1]) lines.push(entry(marker, "'MARKER'", "'INTORG'"));
    if (cost[j] !== 0 || A.colStart[j] === A.colStart[j + 1]) lines.push(entry(name, names.objective, cost[j]));
    for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++)
      lines.push(entry(name, names.rows[A.rowIndex[k]], A.values[k]));
    if (integer?.[j] && !integer[j + 1]) lines.push(entry(marker, "'MARKER'", "'INTEND'"));
  });
  return lines;
}

/** Spells out whatever readers disagree on: the lower bound under a negative upper one, and an integer's bounds. */
function boundLines({ colLower, colUpper, integer }: Problem, names: WrittenNames): string[] {
  const lines: string[] = [];
  const set = names.freshColumn("BND");
  names.columns.forEach((name, j) => {
    const [lower, upper] = [colLower[j], colUpper[j]];
    if (lower === upper) lines.push(entry(set, name, lower, "FX"));
    else if (lower === -Infinity && upper === Infinity) lines.push(entry(set, name, "", "FR"));
    else {
      if (lower === -Infinity) lines.push(entry(set, name, "", "MI"));
      else if (lower !== 0 || upper < 0) lines.push(entry(set, name, lower, "LO"));
      if (upper < Infinity) lines.push(entry(set, name, upper, "UP"));
      else if (integer?.[j]) lines.push(entry(set, name, "", "PL"));
    }
  });
  return lines;
}

function productLines({ row, first, second, values }: QuadraticRow, { rows, columns }: WrittenNames): string[] {
  const lines = [`QCMATRIX   ${rows[row]}`];
  values.forEach((value, k) => {
    const [i, j] = [columns[first[k]], columns[second[k]]];
    if (i === j) lines.push(entry(i, j, value));
    else lines.push(entry(i, j, value / 2), entry(j, i, value / 2));
  });
  return lines;
}

function coneLines({ cones = [] }: Problem, namer: Namer, columns: readonly string[]): string[] {
  const names = namer.assign(cones.map(({ name }, k) => name ?? `k${k}`));
  return cones.flatMap(({ kind, members }, k) => [
    `CSECTION      ${names[k].padEnd(8)}  0.0            ${kind === "rotated" ? "RQUAD" : "QUAD"}`,
    ...Array.from(members, (j) => `    ${columns[j]}`),
  ]);
}

function hessianLines(Q: CscMatrix, names: readonly string[]): string[] {
  const lines: string[] = [];
  names.forEach((name, j) => {
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) {
      if (Q.rowIndex[k] >= j) lines.push(entry(name, names[Q.rowIndex[k]], Q.values[k]));
    }
  });
  return lines;
}
