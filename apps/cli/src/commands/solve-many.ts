import { availableParallelism } from "node:os";
import type { Executor, Outcome } from "@mehrotra/batch";
import { type Problem, type ReadResult, type Solution, solve } from "mehrotra";
import { isModule, loadBackend } from "../backend-module.js";
import { EXIT, exitCodeOf, worse } from "../exit-codes.js";
import { describeFailure, usageError } from "../failure.js";
import { displayName, loadProblem, STANDARD_STREAM } from "../io/input.js";
import { deferSignal } from "../io/signals.js";
import { complain, print, warn } from "../io/terminal.js";
import { importQueue } from "../queue.js";
import { type FileResult, fileTable } from "../report/file-table.js";
import { failureLine, solutionLine } from "../report/json-line.js";
import { showProgress } from "../report/progress.js";
import { summary } from "../report/summary.js";
import { asAsked, vertexOption } from "./default-vertex.js";
import { solutionFile } from "./solution-file.js";
import { checkSolveFlags, type SolveFlags, solveOptions } from "./solve-flags.js";

/** Many files, on a pool of threads or through Redis. Results come out in the order of the arguments. */
export async function solveFiles(files: readonly string[], flags: SolveFlags): Promise<void> {
  checkSolveFlags(flags);
  if (files.filter((file) => file === STANDARD_STREAM).length > 1) {
    throw usageError("standard input (-) can be read only once");
  }
  // Local threads end with the process, but jobs sent to a queue must be withdrawn.
  if (flags.redis === undefined) await solveAll(files, flags);
  else await deferSignal((interrupted) => solveAll(files, flags, interrupted));
}

async function solveAll(files: readonly string[], flags: SolveFlags, signal?: AbortSignal): Promise<void> {
  const save = solutionFile(flags.output, files);
  const { solveMany } = await import("@mehrotra/batch");
  const executor = withDefaultVertex(await openExecutor(flags), flags);

  const began = performance.now();
  const progress = showProgress(files.length, flags.quiet);
  const results: FileResult[] = [];
  const printInOrder = inOrder(print);
  // Only the problems under way are held.
  const reads = new Map<number, ReadResult>();
  const loaders = files.map((file, index) => async () => {
    const read = await loadProblem(file, flags);
    reads.set(index, read);
    progress.interrupt(() => warn(displayName(file), read.warnings));
    return read.problem;
  });

  const options = { ...solveOptions(flags), ...backendOptions(flags), executor, signal };
  try {
    for await (const outcome of solveMany(loaders, options)) {
      const { index, solution } = outcome;
      const read = reads.get(index);
      reads.delete(index);
      progress.interrupt(() => {
        const { result, lines } = describeOutcome(files[index], read, outcome, flags);
        results[index] = result;
        printInOrder(index, lines);
      });
      progress.advance(`${results[index].name}: ${results[index].status}`);
      if (read && solution) await save(read.problem, solution);
    }
  } finally {
    progress.end();
    await executor.close();
  }
  process.exitCode = results.map(({ exitCode }) => exitCode).reduce(worse, EXIT.success);
  if (!flags.json) print(fileTable(results, (performance.now() - began) / 1000));
}

async function openExecutor({ kkt, redis, queue, jobs, threads = 1 }: SolveFlags): Promise<Executor> {
  if (isModule(kkt)) return moduleExecutor(kkt);
  if (redis !== undefined) return (await importQueue()).queueExecutor({ url: redis, queue, concurrency: jobs });
  const { localPool } = await import("@mehrotra/batch");
  return localPool({ size: jobs ?? Math.max(1, Math.floor(availableParallelism() / threads)) });
}

/** A module's backend lives on this thread, so the files take turns. */
async function moduleExecutor(module: string): Promise<Executor> {
  const kkt = await loadBackend(module);
  return {
    concurrency: 1,
    run: async ({ input, options }) => solve(input as Problem, { ...options, kkt }),
    close: async () => void (await kkt.close?.()),
  };
}

/** The default depends on the file, while `solveMany` has one set of options for all. */
function withDefaultVertex(executor: Executor, flags: SolveFlags): Executor {
  return {
    concurrency: executor.concurrency,
    close: () => executor.close(),
    async run({ input, options }, context) {
      const task = { input, options: { ...options, vertex: vertexOption(input as Problem, flags) } };
      return asAsked((await executor.run(task, context)) as Solution, flags);
    },
  };
}

/** The files already fill the cores, so one factorisation gets more threads only on request. */
function backendOptions({ kkt, threads }: SolveFlags): { kkt?: string; threads?: number } {
  if (isModule(kkt)) return {};
  return kkt === "parallel" || (threads ?? 1) > 1 ? { kkt: "parallel", threads } : { kkt };
}

/** One file's row of the table, and what it prints ahead of the table. */
function describeOutcome(
  file: string,
  read: ReadResult | undefined,
  { solution, error }: Outcome,
  flags: SolveFlags,
): { result: FileResult; lines: string[] } {
  const name = displayName(file);
  if (!solution || !read) {
    const failure = describeFailure(error, name);
    complain(`error: ${failure.message}`, error);
    const lines = flags.json ? [failureLine(file, failure)] : [];
    return { result: { name, status: "error", exitCode: failure.exitCode }, lines };
  }
  const { status, iterations, backend } = solution;
  const objective = solution.integerFeasible === false ? undefined : solution.objective;
  const result = { name, status, exitCode: exitCodeOf(status), objective, iterations, backend: backend.name };
  if (flags.json) return { result, lines: [solutionLine(file, read, solution)] };
  const inFull = flags.all || flags.sensitivity;
  return { result, lines: inFull ? [name, ...summary(read.problem, solution, undefined, flags.all), ""] : [] };
}

/** Holds each item's lines back until those of all earlier items have been written. */
function inOrder(write: (lines: readonly string[]) => void): (index: number, lines: readonly string[]) => void {
  const waiting = new Map<number, readonly string[]>();
  let next = 0;
  return (index, lines) => {
    waiting.set(index, lines);
    for (let ready = waiting.get(next); ready; ready = waiting.get(next)) {
      waiting.delete(next++);
      if (ready.length > 0) write(ready);
    }
  };
}
