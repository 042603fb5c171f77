import type { Problem } from "mehrotra";
import { printable } from "../io/terminal.js";

/** Eight digits are what the default tolerance stands behind; `--json` and `--output` keep them all. */
export function number(value: number, digits = 8): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "inf");
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e12) ? rounded.toExponential() : String(rounded);
}

export function count(amount: number, noun: string): string {
  return `${grouped(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Not `toLocaleString`, whose first call takes longer than a small solve. */
export function grouped(amount: number): string {
  return String(Math.round(amount)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${(1000 * seconds).toFixed(0)} ms` : `${seconds.toFixed(2)} s`;
}

export function describeSize({ A, Q, cones, quadraticRows }: Problem): string {
  const curved =
    (quadraticRows ? ` (${grouped(quadraticRows.length)} quadratic)` : "") +
    (cones ? `, ${count(cones.length, "cone")}` : "");
  const size = `${count(A.rows, "constraint")}${curved}, ${count(A.columns, "variable")}, ${count(A.values.length, "non-zero")}`;
  return Q ? `${size} and ${grouped(Q.values.length)} in the Hessian` : size;
}

export function columnName(problem: Problem, j: number): string {
  return problem.colNames?.[j] ?? `column ${j}`;
}

export function rowName(problem: Problem, i: number): string {
  return problem.rowNames?.[i] ?? `row ${i}`;
}

/** One long name should not push every line off the screen. */
const WIDEST_COLUMN = 48;

/** Lines of aligned columns. `align` has an "l" or an "r" for each. */
export function table(align: string, rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = [...align].map((_, k) =>
    cells.reduce((widest, row) => (row[k].length > WIDEST_COLUMN ? widest : Math.max(widest, row[k].length)), 0),
  );
  const pad = (cell: string, k: number): string =>
    align[k] === "r" ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** Paragraphs with an empty line between them; empty ones are left out. */
export function paragraphs(...parts: readonly (readonly string[])[]): string[] {
  return parts.filter((part) => part.length > 0).flatMap((part, k) => (k === 0 ? part : ["", ...part]));
}
