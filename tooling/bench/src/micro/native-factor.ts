// CHOLMOD beside our kernels at equal threads, on the normal equations in the same order: FILE...
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { cholmod } from "@mehrotra/kkt-cholmod";
import { instrument, type KKTBackend, type Problem, readProblem, solve, workerParallel } from "mehrotra";

/** Milliseconds for one factorisation, and for the whole solve. */
function measure(problem: Problem, backend: KKTBackend): number[] {
  const kkt = instrument(backend);
  const began = performance.now();
  const { status } = solve(problem, { kkt });
  if (status !== "optimal") throw new Error(`${kkt.name} ended with status ${status}`);
  return [kkt.stats.factor.milliseconds / kkt.stats.factor.calls, performance.now() - began];
}

console.log("| problem | threads | one factorisation, ms: ours, CHOLMOD | whole solve, ms: ours, CHOLMOD |");
console.log("| --- | --- | --- | --- |");
for (const threads of [1, 2]) {
  const pool = await workerParallel({ threads, form: "normal" });
  const native = await cholmod({ threads });
  for (const file of process.argv.slice(2)) {
    const data = readFileSync(file);
    const { problem } = readProblem(file.endsWith(".gz") ? gunzipSync(data) : data);
    // Whichever went first would pay for compiling the rest of the stack.
    solve(problem, { kkt: pool, maxIterations: 2 });
    const sides = [measure(problem, pool), measure(problem, native)];
    const cells = [0, 1].map((part) => {
      const [ours, theirs] = sides.map((side) => side[part]);
      return `${ours.toFixed(0)}, ${theirs.toFixed(0)} (${(ours / theirs).toFixed(2)}×)`;
    });
    console.log(`| ${[basename(file).split(".")[0], threads, ...cells].join(" | ")} |`);
  }
  await pool.close();
}
