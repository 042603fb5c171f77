import { type Problem, type Solution, writeSolution } from "mehrotra";
import { usageError } from "../failure.js";
import { checkOutput, extensionOf, writeOutput } from "../io/output.js";

/** Checks `--output` before the solve, and returns what writes it afterwards. */
export function solutionFile(
  output: string | undefined,
  inputs: readonly string[],
): (problem: Problem, solution: Solution) => Promise<void> {
  if (output === undefined) return async () => {};
  if (inputs.length > 1) throw usageError("--output holds one solution; for many files, redirect the lines of --json");
  const format = extensionOf(output);
  if (format !== "json" && format !== "csv") throw usageError(`--output must end in .json or .csv, unlike ${output}`);
  checkOutput(output, inputs[0]);
  return (problem, solution) => writeOutput(output, writeSolution(problem, solution, format));
}
