import type { Problem } from "@mehrotra/core";
import { quote, type Warnings } from "../diagnostics.js";
import { Namer } from "./namer.js";

/** The names under which a problem is written. */
export interface WrittenNames {
  readonly title: string;
  readonly objective: string;
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** The changes made, one a line. */
  readonly comments: readonly string[];
  /** A name that no row has. */
  freshRow(wanted: string): string;
  freshColumn(wanted: string): string;
}

export function chooseNames(problem: Problem, makeLegal: (name: string) => string, warnings: Warnings): WrittenNames {
  const rowNamer = new Namer("row", makeLegal, warnings);
  const columnNamer = new Namer("column", makeLegal, warnings);
  const rows = rowNamer.assign(problem.rowNames ?? Array.from(problem.rowLower, (_, i) => `c${i}`));
  const columns = columnNamer.assign(problem.colNames ?? Array.from(problem.cost, (_, j) => `x${j}`));
  const { name = "", objectiveName } = problem;
  const title = name.replace(/(?! )[\p{C}\p{Z}]/gu, " ").trim();
  if (title !== name) warnings.add("renamed", () => ({ message: `the problem's name is written as ${quote(title)}` }));
  return {
    title,
    objective: objectiveName === undefined ? rowNamer.fresh("obj") : rowNamer.assign([objectiveName])[0],
    rows,
    columns,
    comments: rowNamer.changes.concat(columnNamer.changes),
    freshRow: (wanted) => rowNamer.fresh(wanted),
    freshColumn: (wanted) => columnNamer.fresh(wanted),
  };
}
