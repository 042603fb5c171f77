import { hasObjective } from "./summary.js";
import { count, duration, number, paragraphs, table } from "./text.js";

export interface FileResult {
  readonly name: string;
  /** The solution's status, or "error". */
  readonly status: string;
  readonly exitCode: number;
  readonly objective?: number;
  readonly iterations?: number;
  readonly backend?: string;
}

export function fileTable(results: readonly FileResult[], seconds: number): string[] {
  const rows = results.map(({ name, status, objective, iterations, backend }) => [
    name,
    status,
    objective !== undefined && hasObjective(status) ? number(objective) : "",
    String(iterations ?? ""),
    backend ?? "",
  ]);
  const tally = new Map<string, number>();
  for (const { status } of results) tally.set(status, (tally.get(status) ?? 0) + 1);
  const totals = [...tally].map(([status, amount]) => `${amount} ${status}`).join(", ");
  return paragraphs(table("llrrl", [["File", "Status", "Objective", "Iterations", "Backend"], ...rows]), [
    `${count(results.length, "file")} in ${duration(seconds)}: ${totals}`,
  ]);
}
