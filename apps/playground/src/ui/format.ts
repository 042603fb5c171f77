import type { Problem } from "mehrotra";

export function formatNumber(value: number, digits = 7): string {
  if (Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  const sign = value < 0 ? "−" : "";
  if (size === Infinity) return `${sign}∞`;
  const rounded = Number(size.toPrecision(digits));
  const plain = rounded === 0 || (rounded >= 1e-4 && rounded < 1e12);
  return sign + (plain ? String(rounded) : Number(size.toPrecision(Math.min(digits, 4))).toExponential());
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatTime(milliseconds: number): string {
  return milliseconds < 1000 ? `${formatNumber(milliseconds, 3)} ms` : `${formatNumber(milliseconds / 1000, 3)} s`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The library's advice names its own options, where the page has controls. */
export function withControls(message: string): string {
  return message
    .replace("Set relaxIntegers", "Tick Relax integers")
    .replaceAll("denseCholesky()", "Dense")
    .replaceAll("sparseCholesky()", "Sparse")
    .replaceAll("augmentedLdl()", "LDLᵀ");
}

export function rowName({ rowNames }: Problem, row: number): string {
  return rowNames?.[row] ?? `row ${row + 1}`;
}

export function columnName({ colNames }: Problem, column: number): string {
  return colNames?.[column] ?? `column ${column + 1}`;
}
