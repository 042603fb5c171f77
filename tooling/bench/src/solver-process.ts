// The process in which one solver runs, so that it can be killed and its memory measured.
import { existsSync, readFileSync } from "node:fs";
import type { Problem } from "mehrotra";
import type { Repeats, Reply, Request } from "./measure/protocol.js";
import { medianBy } from "./measure/statistics.js";
import { catalogue } from "./solvers/catalogue.js";
import type { Answer, Solver } from "./solvers/solver.js";

let solver: Solver;
let problem: Problem;

/** A first run may pay for compiling code, so a second follows unless the first took 0.5 s or 5% of the limit. */
function solveRepeatedly(limit: number, { most, milliseconds }: Repeats): Answer {
  const start = performance.now();
  const answers: Answer[] = [];
  const secondRunWithin = Math.max(milliseconds, Math.min(500, 50 * limit));
  do answers.push(solver(problem, limit));
  while (answers.length < most && performance.now() - start < (answers.length > 1 ? milliseconds : secondRunWithin));
  return medianBy(answers, (answer) => answer.milliseconds);
}

/** On Linux getrusage counts what the parent held when it forked, and /proc does not. */
function peakMemory(): number {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(status.match(/^VmHWM:\s*(\d+)/m)?.[1] ?? process.resourceUsage().maxRSS);
}

async function serve(request: Request): Promise<Pick<Reply, "answer" | "error">> {
  try {
    if (request.type === "solve") return { answer: solveRepeatedly(request.limit, request.repeats) };
    if (request.type === "open") solver = await catalogue[request.solver].open(request.kkt);
    else problem = request.problem;
    return {};
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

process.on("message", async (request: Request) => {
  const start = performance.now();
  const outcome = await serve(request);
  process.send?.({ ...outcome, milliseconds: performance.now() - start, peakMemory: peakMemory() } satisfies Reply);
});
process.on("disconnect", () => process.exit());
