// Writes each Netlib problem as MPS and as LP, and has npm highs solve both. Fails on any other optimum, and where
// our own reader does not get every number back. A second argument picks problems by a regular expression.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { gunzipSync } from "node:zlib";
import loadHighs from "highs";
import { type Problem, readProblem, writeProblem } from "mehrotra";

const TOLERANCE = 1e-7;

const highs = await loadHighs();

function optimumByHighs(format: "mps" | "lp", data: string): number {
  return highs.withModel((model) => {
    model.options.set({ output_flag: false });
    model.readModel({ format, data });
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : Number.NaN;
  });
}

function numbersOf({ name, objectiveName, rowNames, colNames, ...numbers }: Problem): Problem {
  return numbers;
}

const folder = join(process.argv[2] ?? "../shared/problems", "netlib");
const expected: Record<string, { objective: number }> = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
const chosen = Object.entries(expected).filter(([file]) => new RegExp(process.argv[3] ?? "").test(file));
const passed = { mps: 0, lp: 0 };
for (const [file, { objective }] of chosen) {
  const { problem } = readProblem(gunzipSync(readFileSync(join(folder, file))));
  for (const format of ["mps", "lp"] as const) {
    const { text } = writeProblem(problem, format);
    const found = optimumByHighs(format, text);
    const exact = isDeepStrictEqual(numbersOf(readProblem(text).problem), numbersOf(problem));
    if (exact && Math.abs(found - objective) <= TOLERANCE * (1 + Math.abs(objective))) passed[format]++;
    else console.log(`${file} as ${format}: highs finds ${found} for ${objective}; read back exactly: ${exact}`);
  }
}
console.log(`Of ${chosen.length} problems, the same optimum from our MPS: ${passed.mps}, from our LP: ${passed.lp}`);
process.exitCode = chosen.length > 0 && passed.mps === chosen.length && passed.lp === chosen.length ? 0 : 1;
