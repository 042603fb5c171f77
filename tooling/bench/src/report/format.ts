import type { Table } from "../measure/store.js";

function threeDigits(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${threeDigits(milliseconds)} ms` : `${threeDigits(milliseconds / 1000)} s`;
}

export function megabytes(bytes: number): string {
  return `${threeDigits(bytes / 1e6)} MB`;
}

export function ratio(numerator: number, denominator: number): string {
  const value = numerator / denominator;
  if (!Number.isFinite(value)) return "–";
  return `${value < 100 ? value.toFixed(2) : threeDigits(value)}×`;
}

export function percentage(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** Problem names and solvers' messages are other people's text, and must not become markup. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ").replace(/[\\`*_[\]<>|&~$]/g, "\\$&");
}

export function markdownTable({ head, rows }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const rule = head.map((_, column) => (column === 0 ? "---" : "---:"));
  return [line(head), line(rule), ...rows.map((cells) => line(cells.map(plain)))].join("\n");
}
