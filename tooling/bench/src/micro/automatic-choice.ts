// Whole solves with the automatic choice, its analysis included, against the best forced backend.
// Arguments: the problems folder, a set (netlib), and a pattern for file names.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import {
  augmentedLdl,
  automatic,
  denseCholesky,
  type KKTBackend,
  MehrotraError,
  type Problem,
  readProblem,
  solve,
  sparseCholesky,
} from "mehrotra";

const MEAN_LIMIT = 1.15;
const WORST_LIMIT = 3;
const WORST_COUNTS_FROM_MS = 20;
const ROUNDS = 5;
/** No further round begins after this long. */
const MS_A_PROBLEM = 500;
const LONGEST_MS = 60_000;

const [folder = "../shared/problems", set = "netlib", pattern = ""] = process.argv.slice(2);
const problems = readdirSync(join(folder, set))
  .filter((file) => file.endsWith(".gz") && new RegExp(pattern).test(file))
  .map((file) => ({
    name: file.split(".")[0],
    problem: readProblem(gunzipSync(readFileSync(join(folder, set, file)))).problem,
  }));

/** Processor time, which other work on the machine disturbs less than it does the clock. */
function now(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Milliseconds to an optimum, or Infinity where there is none within `limit`. */
function time(problem: Problem, kkt: KKTBackend, limit: number): { ms: number; backend: string } {
  const began = now();
  try {
    const onIteration = (): boolean => now() - began < limit;
    const { status, backend } = solve(problem, { kkt, relaxIntegers: true, timeLimit: limit / 100, onIteration });
    return { ms: status === "optimal" ? now() - began : Infinity, backend: backend.name };
  } catch (error) {
    if (error instanceof MehrotraError) return { ms: Infinity, backend: kkt.name };
    throw error;
  }
}

const forced = [sparseCholesky(), augmentedLdl(), denseCholesky()];
for (const { problem } of problems) for (const kkt of [automatic(), ...forced]) time(problem, kkt, 5);

const results = problems.map(({ name, problem }) => {
  let ours = { ms: Infinity, backend: "none" };
  const theirs = forced.map(() => Infinity);
  const began = now();
  for (let round = 0; round < ROUNDS && (round === 0 || now() - began < MS_A_PROBLEM); round++) {
    const latest = time(problem, automatic(), LONGEST_MS);
    if (latest.ms < ours.ms) ours = latest;
    forced.forEach((kkt, k) => {
      // A backend that is far behind cannot be the best, so it is stopped early, and after two rounds dropped.
      if (round > 1 && theirs[k] === Infinity) return;
      theirs[k] = Math.min(theirs[k], time(problem, kkt, Math.min(1.5 * ours.ms + 5, LONGEST_MS)).ms);
    });
  }
  // Where every forced backend was stopped, the automatic choice is itself the best known.
  const best = Math.min(...theirs);
  const ratio = best === Infinity ? 1 : ours.ms / best;
  const others = forced.map((kkt, k) => `${kkt.name} ${theirs[k] < Infinity ? theirs[k].toFixed(1) : "-"}`);
  const own = `${ours.ms.toFixed(1)} ms by ${ours.backend}`;
  console.log(`${name.padEnd(12)} ${ratio.toFixed(2)}  ${own}; ${others.join(", ")}`);
  return { name, ratio, ms: ours.ms };
});

const mean = Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length);
const worst = results
  .filter(({ ms }) => ms > WORST_COUNTS_FROM_MS)
  .reduce((a, b) => (b.ratio > a.ratio ? b : a), { name: "none", ratio: 0, ms: 0 });
console.log(`Automatic over the best forced backend, ${results.length} problems:`);
console.log(`  geometric mean ${mean.toFixed(3)} (at most ${MEAN_LIMIT})`);
console.log(
  `  worst over ${WORST_COUNTS_FROM_MS} ms ${worst.ratio.toFixed(2)}, on ${worst.name} (under ${WORST_LIMIT})`,
);
process.exitCode = mean <= MEAN_LIMIT && worst.ratio < WORST_LIMIT ? 0 : 1;
