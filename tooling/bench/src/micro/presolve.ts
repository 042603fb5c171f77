// What presolve removes from a set of problems, what it costs and what it saves.
//   [PROBLEMS_FOLDER [SET [REGEX]]]
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { type Problem, presolve, readProblem, solve } from "mehrotra";

const ROUNDS = 4;

const folder = join(process.argv[2] ?? "../shared/problems", process.argv[3] ?? "netlib");
const wanted = new RegExp(process.argv[4] ?? "");
const problems = readdirSync(folder)
  .filter((file) => file.endsWith(".gz") && wanted.test(file))
  .map((file) => readProblem(gunzipSync(readFileSync(join(folder, file)))).problem);

const reduce = (problem: Problem): Problem => presolve().apply(problem, { checkpoint() {} })?.problem ?? problem;
const tasks: Record<string, (problem: Problem) => unknown> = {
  "solve without presolve": (problem) => solve(problem, { presolve: false, relaxIntegers: true }),
  "solve with presolve": (problem) => solve(problem, { relaxIntegers: true }),
  "presolve alone": reduce,
};
const timings = Object.entries(tasks).map(([name, run]) => ({ name, run, best: problems.map(() => Infinity) }));
for (let round = 0; round < ROUNDS; round++) {
  problems.forEach((problem, k) => {
    for (const { run, best } of timings) {
      const start = performance.now();
      run(problem);
      best[k] = Math.min(best[k], performance.now() - start);
    }
  });
}

console.log(`${problems.length} problems, geometric means shifted by 1, best of ${ROUNDS}`);
for (const { name, best } of timings) console.log(`${name}: ${shiftedMean(best).toFixed(2)} ms`);
const reduced = problems.map(reduce);
for (const dimension of ["rows", "columns"] as const) {
  const [before, after] = [problems, reduced].map((set) => shiftedMean(set.map(({ A }) => A[dimension])));
  console.log(`${dimension}: ${before.toFixed(0)} to ${after.toFixed(0)}`);
}

function shiftedMean(values: number[]): number {
  return Math.expm1(values.reduce((sum, value) => sum + Math.log1p(value), 0) / values.length);
}
