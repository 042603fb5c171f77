// The numeric factorisation on one core, by the Wasm kernels and by their TypeScript twin.
// Arguments: the problems folder, then files within it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { readProblem } from "@mehrotra/formats";
import { chooseForm, sparseAugmentedSolver, sparseNormalSolver } from "@mehrotra/linalg";

const ROUNDS = 4;
const LEAST_GFLOPS = 10;
const LEAST_RATIO = 3;

const [folder = "../shared/problems", ...named] = process.argv.slice(2);
for (const file of named.length > 0 ? named : ["large/qap12.mps.gz"]) {
  const { problem } = readProblem(gunzipSync(readFileSync(join(folder, file))));
  const { form, ordering } = chooseForm(problem);
  const create = form === "normal" ? sparseNormalSolver : sparseAugmentedSolver;
  const solvers = (["auto", "typescript"] as const).map((kernels) => create(problem, { ordering, kernels }));
  const p = new Float64Array(problem.A.columns).fill(1);
  const d = new Float64Array(problem.A.rows).fill(0.01);

  const best = solvers.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, solver] of solvers.entries()) {
      const began = performance.now();
      if (!solver.factor(p, d)) throw new Error(`${file} did not factorise.`);
      best[k] = Math.min(best[k], performance.now() - began);
    }
  }
  const [wasm, twin] = best.map((milliseconds) => ordering.flops / milliseconds / 1e6);
  console.log(`${file}: ${form} form, ${ordering.flops.toExponential(2)} flops, best of ${ROUNDS}`);
  console.log(`  Wasm       ${best[0].toFixed(1)} ms, ${wasm.toFixed(1)} GFLOP/s`);
  console.log(`  TypeScript ${best[1].toFixed(1)} ms, ${twin.toFixed(1)} GFLOP/s: ${(wasm / twin).toFixed(1)}× slower`);
  if (named.length === 0 && wasm < LEAST_GFLOPS && wasm < LEAST_RATIO * twin) process.exitCode = 1;
}
