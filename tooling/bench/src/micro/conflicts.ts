// Finds a minimal conflict of each infeasible LP of up to 700 rows, and has npm highs check that it cannot hold, and that it
// can without any one member. Where highs disagrees, `verify` on our own answer settles it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import loadHighs from "highs";
import { type ConflictMember, type Problem, readProblem, solve, verify, writeProblem } from "mehrotra";

const highs = await loadHighs();
const folder = join(process.argv[2] ?? "../shared/problems", "infeasible");
const pattern = new RegExp(process.argv[3] ?? "");

function only(problem: Problem, members: readonly ConflictMember[]): Problem {
  const sides = (length: number): Record<"lower" | "upper", Float64Array> => ({
    lower: new Float64Array(length).fill(-Infinity),
    upper: new Float64Array(length).fill(Infinity),
  });
  const bounds = { row: sides(problem.A.rows), column: sides(problem.A.columns) };
  for (const { kind, side, index, bound } of members) bounds[kind][side][index] = bound;
  const { row, column } = bounds;
  const cost = problem.cost.map(() => 0);
  return { ...problem, cost, rowLower: row.lower, rowUpper: row.upper, colLower: column.lower, colUpper: column.upper };
}

function confirm(problem: Problem, status: "optimal" | "infeasible"): "highs" | "verify" | "neither" {
  if (highs.solve(writeProblem(problem, "lp").text).Status.toLowerCase() === status) return "highs";
  const solution = solve(problem, { minimalConflict: false });
  return solution.status === status && verify(problem, solution).valid ? "verify" : "neither";
}

for (const file of readdirSync(folder).filter((name) => name.endsWith(".gz") && pattern.test(name))) {
  const { problem } = readProblem(gunzipSync(readFileSync(join(folder, file))));
  if (problem.A.rows > 700) continue;
  const before = solve(problem, { minimalConflict: false }).conflict?.length;
  const { conflict = [], conflictIsMinimal } = solve(problem, { minimalConflict: true });
  const checks = { highs: 0, verify: 0, neither: 0 };
  checks[confirm(only(problem, conflict), "infeasible")]++;
  for (const k of conflict.keys()) checks[confirm(only(problem, conflict.toSpliced(k, 1)), "optimal")]++;
  console.log(`${file}: ${before} members to ${conflict.length}, minimal ${conflictIsMinimal}, confirmed by`, checks);
  if (!conflictIsMinimal || checks.neither > 0) process.exitCode = 1;
}
