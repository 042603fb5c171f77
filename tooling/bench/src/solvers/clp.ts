import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Answer, type Solver, timed } from "./solver.js";

const STATUSES: Record<string, string | undefined> = {
  Optimal: "optimal",
  PrimalInfeasible: "infeasible",
  DualInfeasible: "unbounded",
};

/** Undefined where clp is not on PATH. */
export function clpVersion(): string | undefined {
  return spawnSync("clp", ["-quit"], { encoding: "utf8" }).stdout?.match(/version ([\d.]+)/)?.[1];
}

export async function openClp(): Promise<Solver> {
  const { writeProblem } = await import("mehrotra");
  return (problem, limit) => {
    const folder = mkdtempSync(join(tmpdir(), "mehrotra-bench-"));
    try {
      writeFileSync(join(folder, "model.mps"), writeProblem(problem, "mps").text);
      return barrier(folder, limit);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  };
}

/** clp's own clock ticks every 10 ms, so the time is that of a whole run less that of a run that only reads. */
function barrier(cwd: string, limit: number): Answer {
  const run = (commands: string[], timeout?: number): [{ stdout: string; error?: Error }, number] =>
    timed(() =>
      spawnSync("clp", ["model.mps", ...commands], { cwd, encoding: "utf8", timeout, killSignal: "SIGKILL" }),
    );
  const [, reading] = run(["-quit"]);
  const commands = ["-crossover", "off", "-barrier", "-saveSolution", "answer"];
  const [{ stdout, error }, whole] = run(commands, Math.ceil(1000 * limit + reading));
  const milliseconds = Math.max(whole - reading, 0.05);
  if (error)
    return { status: "code" in error && error.code === "ETIMEDOUT" ? "time-limit" : error.message, milliseconds };
  const status = STATUSES[stdout.match(/^(\w+) objective \S+ - \d+ iterations/m)?.[1] ?? ""] ?? "no verdict";
  if (status !== "optimal") return { status, milliseconds };

  // Two 32-bit sizes, then doubles: the objective, row activities, duals, columns and reduced costs.
  const { buffer } = new Uint8Array(readFileSync(join(cwd, "answer")));
  const [rows, columns] = new Int32Array(buffer, 0, 2);
  const numbers = new Float64Array(buffer, 16);
  return { status, milliseconds, duals: numbers.slice(rows, 2 * rows), x: numbers.slice(2 * rows, 2 * rows + columns) };
}
