// What `vertex: true` adds to a solve. Arguments: the problems folder, a set (netlib), and a pattern of file names.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { automatic, createSolver, crossover, type Extension, presolve, readProblem, scaling } from "mehrotra";

const SHIFT_MS = 10;
const MOST_ADDED = 0.5;
const MOST_RUNS = 3;
/** A problem is not run again once it has taken this long. */
const BUDGET_MS = 100;

// Extensions finish in order, so this one marks where the default stack's interior solve ends.
let interiorEnded = 0;
const stopwatch: Extension = {
  name: "stopwatch",
  finish(_problem, solution) {
    interiorEnded = performance.now();
    return solution;
  },
};
const solver = createSolver({
  kkt: automatic(),
  stages: [scaling(), presolve()],
  extensions: [stopwatch, crossover()],
});

const [folder = "../shared/problems", set = "netlib", only = ""] = process.argv.slice(2);
const files = Object.keys(JSON.parse(readFileSync(join(folder, set, "expected.json"), "utf8")));
const results = files.filter((file) => new RegExp(only).test(file)).map(measure);

function measure(file: string): { name: string; interior: number; vertex: number; found: boolean } {
  const { problem } = readProblem(gunzipSync(readFileSync(join(folder, set, file))));
  const result = { name: file.replace(".mps.gz", ""), interior: Infinity, vertex: Infinity, found: false };
  const began = performance.now();
  for (let run = 0; run < MOST_RUNS && performance.now() - began < BUDGET_MS; run++) {
    const start = performance.now();
    result.found = solver.solve(problem, { relaxIntegers: true, vertex: true }).vertex === true;
    result.vertex = Math.min(result.vertex, performance.now() - start);
    result.interior = Math.min(result.interior, interiorEnded - start);
  }
  return result;
}

function mean(key: "interior" | "vertex", shift: number): number {
  return Math.exp(results.reduce((sum, result) => sum + Math.log(result[key] + shift), 0) / results.length) - shift;
}

const percent = (before: number, after: number): string => `${(100 * (after / before - 1)).toFixed(0)}%`;
const change = (before: number, after: number): string =>
  `${before.toFixed(1)} ms to ${after.toFixed(1)} ms, adding ${percent(before, after)}`;

console.log(`${set}: ${results.filter(({ found }) => found).length} vertices of ${results.length}`);
console.log(`geometric mean: ${change(mean("interior", 0), mean("vertex", 0))}`);
console.log(`shifted by ${SHIFT_MS} ms: ${change(mean("interior", SHIFT_MS), mean("vertex", SHIFT_MS))}`);
console.log("dearest:");
for (const result of results.toSorted((a, b) => b.vertex / b.interior - a.vertex / a.interior).slice(0, 5)) {
  console.log(`  ${result.name.padEnd(12)} ${change(result.interior, result.vertex)}`);
}
const added = Math.max(...[0, SHIFT_MS].map((shift) => mean("vertex", shift) / mean("interior", shift) - 1));
process.exitCode = set === "netlib" && added > MOST_ADDED ? 1 : 0;
