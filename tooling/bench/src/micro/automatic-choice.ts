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
const ROUNDS = 3;

const [folder = "../shared/problems", set = "netlib", pattern = ""] = process.argv.slice(2);
const problems = readdirSync(join(folder, set))
  .filter((file) => file.endsWith(".gz") && new RegExp(pattern).test(file))
  .map((file) => ({
    name: file.split(".")[0],
    problem: readProblem(gunzipSync(readFileSync(join(folder, set, file)))).problem,
  }));

/** Milliseconds to an optimum, or Infinity. */
function time(problem: Problem, kkt: KKTBackend, limit: number): { ms: number; backend: string } {
  const began = performance.now();
  try {
    const { status, backend } = solve(problem, { kkt, relaxIntegers: true, timeLimit: limit / 1000 });
    return { ms: status === "optimal" ? performance.now() - began : Infinity, backend: backend.name };
  } catch (error) {
    if (error instanceof MehrotraError) return { ms: Infinity, backend: kkt.name };
    throw error;
  }
}

const forced = [sparseCholesky(), augmentedLdl(), denseCholesky()];
for (const { problem } of problems.slice(0, 40)) for (const kkt of [automatic(), ...forced]) time(problem, kkt, 20);

const results = problems.map(({ name, problem }) => {
  let ours = time(problem, automatic(), 60_000);
  const theirs = forced.map(() => Infinity);
  for (let round = 0; round < (ours.ms < 200 ? ROUNDS : 1); round++) {
    forced.forEach((kkt, k) => {
      // A backend that is far behind cannot be the best, so it is stopped early and not run again.
      if (round === 0 || theirs[k] < Infinity)
        theirs[k] = Math.min(theirs[k], time(problem, kkt, Math.min(1.5 * ours.ms + 5, 60_000)).ms);
    });
    const again = round > 0 ? time(problem, automatic(), 60_000) : ours;
    if (again.ms < ours.ms) ours = again;
  }
  // Where every forced backend was stopped, the automatic choice is itself the best known.
  const best = Math.min(...theirs);
  const ratio = best === Infinity ? 1 : ours.ms / best;
  const others = forced.map((kkt, k) => `${kkt.name} ${theirs[k] < Infinity ? theirs[k].toFixed(1) : "-"}`);
  console.log(
    `${name.padEnd(12)} ${ratio.toFixed(2)}  ${ours.ms.toFixed(1)} ms by ${ours.backend}; ${others.join(", ")}`,
  );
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
