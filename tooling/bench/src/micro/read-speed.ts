// Reads pds-100 from bytes in memory, as MPS and as LP, in turn with npm highs. Fails if we are slower.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import loadHighs from "highs";
import { readProblem, writeProblem } from "mehrotra";

const ROUNDS = 2;

function seconds(work: () => void): number {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

const highs = await loadHighs();
const mps = gunzipSync(readFileSync(join(process.argv[2] ?? "../shared/problems", "large", "pds-100.mps.gz")));
const { problem } = readProblem(mps);
const files = { mps, lp: Buffer.from(writeProblem(problem, "lp").text) };

for (const format of ["mps", "lp"] as const) {
  const data = files[format];
  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    ours = Math.min(
      ours,
      seconds(() => readProblem(data)),
    );
    const model = highs.createModel();
    model.options.set({ output_flag: false });
    theirs = Math.min(
      theirs,
      seconds(() => model.readModel({ format, data })),
    );
    if (model.getDimensions().numNonzeros !== problem.A.values.length) throw new Error("highs read another matrix");
    model.dispose();
  }
  const size = `${(data.length / 1e6).toFixed(1)} MB`;
  console.log(`pds-100.${format}, ${size}: mehrotra ${ours.toFixed(2)} s, highs ${theirs.toFixed(2)} s`);
  if (ours > theirs) process.exitCode = 1;
}
