// Reads pds-100 from bytes in memory, as MPS and as LP, in turn with npm highs. Fails if we are slower.
// Each file is read once and without warming up, as a program would read it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import loadHighs from "highs";
import { type Problem, readProblem, writeProblem } from "mehrotra";

const highs = await loadHighs();

function timed<Result>(work: () => Result): [result: Result, seconds: number] {
  const began = performance.now();
  return [work(), (performance.now() - began) / 1000];
}

function compare(format: "mps" | "lp", data: Uint8Array): Problem {
  const [{ problem }, ours] = timed(() => readProblem(data));
  const model = highs.createModel();
  model.options.set({ output_flag: false });
  const [, theirs] = timed(() => model.readModel({ format, data }));
  if (model.getDimensions().numNonzeros !== problem.A.values.length) throw new Error("highs read another matrix");
  model.dispose();
  const size = `${(data.length / 1e6).toFixed(1)} MB`;
  console.log(`pds-100.${format}, ${size}: mehrotra ${ours.toFixed(2)} s, highs ${theirs.toFixed(2)} s`);
  if (ours > theirs) process.exitCode = 1;
  return problem;
}

const file = join(process.argv[2] ?? "../shared/problems", "large", "pds-100.mps.gz");
const problem = compare("mps", gunzipSync(readFileSync(file)));
compare("lp", Buffer.from(writeProblem(problem, "lp").text));
