import type { Result, SetResult } from "../measure/store.js";
import { markdownTable, plain } from "./format.js";
import { type Group, groupsOf } from "./series.js";
import { memoryTable, phaseTable, problemTable, summaryTable } from "./tables.js";

/** Where the document keeps a group's plot, relative to itself. */
export function plotPath({ name }: SetResult, { kind }: Group): string {
  return `performance/${name}-${kind.toLowerCase()}.svg`;
}

/** A result in Markdown. The document has a summary and a profile, and the terminal every detail. */
export function section(result: Result, form: "terminal" | "document"): string {
  const provenance = ["```sh", result.command, `# ${result.machine.replace(/\s+/g, " ")}`, "```"].join("\n");
  if ("table" in result) {
    return [`### ${result.title}`, result.description, markdownTable(result.table), provenance].join("\n\n");
  }
  const { name, problems, planned } = result;
  const parts = groupsOf(result).flatMap((group) => {
    const title = `### ${plain(name)}: ${group.problems.length} ${group.kind}${group.problems.length === 1 ? "" : "s"}`;
    if (form === "document") {
      return [title, markdownTable(summaryTable(group)), `![Performance profile](${plotPath(result, group)})`];
    }
    const tables = [problemTable, phaseTable, memoryTable, summaryTable].map((table) => table(group));
    return [title, ...tables.filter(({ rows }) => rows.length > 0).map(markdownTable)];
  });
  if (problems.length < planned) parts.push(`The run stopped after ${problems.length} of ${planned} problems.`);
  return [...parts, provenance].join("\n\n");
}
