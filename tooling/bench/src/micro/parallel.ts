// Two threads against one, taking turns in one run. Arguments: the problems folder, then any of the parts' names.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { type Problem, readProblem, solve, workerParallel } from "mehrotra";

const [folder = "../shared/problems", ...asked] = process.argv.slice(2);
const backends = [await workerParallel({ threads: 1 }), await workerParallel({ threads: 2 })];

function read(file: string): Problem {
  return readProblem(gunzipSync(readFileSync(join(folder, file)))).problem;
}

/** The best time of each, in milliseconds. */
function race(rounds: number, runs: (() => void)[]): number[] {
  const best = runs.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [k, run] of runs.entries()) {
      const began = performance.now();
      run();
      best[k] = Math.min(best[k], performance.now() - began);
    }
  }
  return best;
}

function report(title: string, [one, two]: number[], least: number): void {
  const ratio = one / two;
  console.log(
    `${title.padEnd(24)} ${one.toFixed(2)} ms, ${two.toFixed(2)} ms: ${ratio.toFixed(2)}× (at least ${least}×)`,
  );
  if (ratio < least) process.exitCode = 1;
}

function factorisation(file: string, rounds: number): number[] {
  const problem = read(file);
  const p = new Float64Array(problem.A.columns).fill(1);
  const d = new Float64Array(problem.A.rows).fill(0.01);
  const solvers = backends.map((backend) => backend.create(problem));
  const times = race(
    rounds,
    solvers.map((solver) => (): void => {
      if (!solver.factor(p, d)) throw new Error(`${file} did not factorise.`);
    }),
  );
  for (const solver of solvers) solver.dispose?.();
  return times;
}

function wholeSolve(file: string, rounds: number): number[] {
  const problem = read(file);
  return race(
    rounds,
    backends.map((kkt) => (): void => {
      if (solve(problem, { kkt }).status !== "optimal") throw new Error(`${file} was not solved.`);
    }),
  );
}

/** The geometric mean, shifted by 1 ms. */
function netlib(): number[] {
  const files = readdirSync(join(folder, "netlib")).filter((file) => file.endsWith(".gz"));
  const times = files.map((file) => wholeSolve(`netlib/${file}`, 2));
  return [0, 1].map((k) => Math.expm1(times.reduce((sum, pair) => sum + Math.log1p(pair[k]), 0) / times.length));
}

const parts: Record<string, () => void> = {
  qap12: () => report("factorisation, qap12", factorisation("large/qap12.mps.gz", 8), 1.7),
  qap15: () => report("factorisation, qap15", factorisation("large/qap15.mps.gz", 3), 1.7),
  "pds-20": () => report("factorisation, pds-20", factorisation("large/pds-20.mps.gz", 8), 1.7),
  cvxqp1_l: () => report("factorisation, cvxqp1_l", factorisation("qp/cvxqp1_l.qps.gz", 8), 1.7),
  solve: () => report("whole solve, qap12", wholeSolve("large/qap12.mps.gz", 8), 1.5),
  netlib: () => report("whole solve, Netlib", netlib(), 0.95),
};
for (const name of asked.length > 0 ? asked : Object.keys(parts)) parts[name]();
await Promise.all(backends.map((backend) => backend.close()));
