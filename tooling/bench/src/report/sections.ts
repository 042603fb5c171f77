import type { Result, SetResult } from "../measure/store.js";
import { markdownTable, plain } from "./format.js";
import { type Group, groupsOf } from "./series.js";
import { lossTable, phaseTable, problemTable, summaryTable } from "./tables.js";

/** Where the document keeps a group's plot, relative to itself. */
export function plotPath({ name }: SetResult, { kind }: Group): string {
  return `performance/${name}-${kind.toLowerCase()}.svg`;
}

/** A result in Markdown. The document's form adds the plots and the time of every problem. */
export function section(result: Result, form: "terminal" | "document"): string {
  const provenance = `\`${result.command}\` on ${plain(result.machine)}.`;
  if ("table" in result) {
    return [`### ${result.title}`, result.description, markdownTable(result.table), provenance].join("\n\n");
  }
  const { name, problems, planned } = result;
  const parts = groupsOf(result).flatMap((group) => {
    const tables = [summaryTable(group), lossTable(group), phaseTable(group)].filter(({ rows }) => rows.length > 0);
    const details = [
      `![Performance profile](${plotPath(result, group)})`,
      `<details><summary>Every problem</summary>\n\n${markdownTable(problemTable(group))}\n\n</details>`,
    ];
    return [
      `### ${plain(name)}: ${group.problems.length} ${group.kind}${group.problems.length === 1 ? "" : "s"}`,
      ...tables.map(markdownTable),
      ...(form === "document" ? details : []),
    ];
  });
  if (problems.length < planned) parts.push(`The run stopped after ${problems.length} of ${planned} problems.`);
  return [...parts, provenance].join("\n\n");
}
