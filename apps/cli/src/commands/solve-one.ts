import { type ReadResult, type Solution, solve } from "mehrotra";
import { withBackend } from "../backend.js";
import { exitCodeOf } from "../exit-codes.js";
import { describeFailure } from "../failure.js";
import { displayName, loadProblem } from "../io/input.js";
import { complain, log, print, warn } from "../io/terminal.js";
import { iterationLog } from "../report/iteration-log.js";
import { failureLine, solutionLine } from "../report/json-line.js";
import { summary } from "../report/summary.js";
import { describeSize } from "../report/text.js";
import { asAsked, vertexOption } from "./default-vertex.js";
import { solutionFile } from "./solution-file.js";
import { checkSolveFlags, type SolveFlags, solveOptions } from "./solve-flags.js";

interface Solved {
  readonly read: ReadResult;
  readonly solution: Solution;
  readonly seconds: number;
}

/** One file, on this thread, with a live log. */
export async function solveFile(file: string, flags: SolveFlags): Promise<void> {
  checkSolveFlags(flags);
  const save = solutionFile(flags.output, [file]);
  let solved: Solved;
  try {
    solved = await readAndSolve(file, flags);
  } catch (error) {
    const failure = describeFailure(error, displayName(file));
    process.exitCode = failure.exitCode;
    complain(`error: ${failure.message}`, error);
    if (flags.json) print([failureLine(file, failure)]);
    return;
  }

  const { read, solution, seconds } = solved;
  process.exitCode = exitCodeOf(solution.status);
  try {
    await save(read.problem, solution);
  } finally {
    // The answer is shown even if it could not be saved.
    print(flags.json ? [solutionLine(file, read, solution)] : summary(read.problem, solution, seconds, flags.all));
  }
}

async function readAndSolve(file: string, flags: SolveFlags): Promise<Solved> {
  const read = await loadProblem(file, flags);
  const { problem, warnings } = read;
  warn(displayName(file), warnings);
  const onIteration = flags.quiet ? undefined : iterationLog(`${displayName(file)}: ${describeSize(problem)}`);
  const began = performance.now();
  const solution = await withBackend(problem, flags, (kkt) =>
    solve(problem, { ...solveOptions(flags), vertex: vertexOption(problem, flags), kkt, onIteration }),
  );
  if (!flags.quiet && !flags.json && (solution.iterations > 0 || solution.nodes !== undefined)) log("");
  return { read, solution: asAsked(solution, flags), seconds: (performance.now() - began) / 1000 };
}
