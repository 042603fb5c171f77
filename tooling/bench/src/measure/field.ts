import { setTimeout as pause } from "node:timers/promises";
import type { Problem } from "mehrotra";
import { control, portfolio, production, transport } from "../problems/generators.js";
import { kindOf } from "../problems/sets.js";
import { catalogue, type SolverId } from "../solvers/catalogue.js";
import type { Answer, Phases } from "../solvers/solver.js";
import { type Expected, faultOf, provenOptimum } from "./check.js";
import { Child } from "./child.js";
import type { Repeats } from "./protocol.js";

/** Seconds, for each solver that takes part. */
export type Limits = Partial<Record<SolverId, number>>;

export interface Outcome {
  /** The time limit, where there is a fault. */
  readonly milliseconds: number;
  readonly fault?: string;
  /** Of the solver's process, up to and including this problem. */
  readonly peakMemory: number;
  readonly phases?: Phases;
}

export type Outcomes = Partial<Record<SolverId, Outcome>>;

// Few runs, as in a user's program. Many would let V8 finish optimising code that runs once a solve, such as presolve
// and ordering, and so flatter a solver written in JavaScript.
const FEW: Repeats = { most: 3, milliseconds: 500 };
/** Lets V8 finish compiling, in the background, the Wasm that the warm-up found hot. */
const SETTLING_MILLISECONDS = 500;
/** The breakdown by phase costs a second solve, which is not spent on problems slower than this. */
const SLOWEST_PROFILED_MILLISECONDS = 2000;

/** Solvers that take each problem in turn, warm, one at a time. */
export class Field {
  private readonly children = new Map<SolverId, Child>();
  private readonly limits: Limits;
  private readonly kkt: string | undefined;

  /** `kkt` is the module of the solver "mehrotra-kkt". */
  constructor(limits: Limits, kkt?: string) {
    this.kkt = kkt;
    this.limits = limits;
  }

  async race(problem: Problem, expected?: Expected, repeats = FEW): Promise<Outcomes> {
    const runs = new Map<SolverId, { answer: Answer; limit: number; peakMemory: number }>();
    for (const [id, limit] of Object.entries(this.limits) as [SolverId, number][]) {
      if (!catalogue[id].kinds.includes(kindOf(problem))) continue;
      if (id === "phases" && (runs.get("mehrotra")?.answer.milliseconds ?? 0) > SLOWEST_PROFILED_MILLISECONDS) continue;
      const child = await this.warmChild(id, problem);
      const answer = await child.solve(problem, limit, repeats);
      runs.set(id, { answer, limit, peakMemory: child.peakMemory });
    }
    const answers = [...runs.values()].map((run) => run.answer);
    const truth = expected ?? provenOptimum(problem, answers);
    const outcomes: Outcomes = {};
    for (const [id, { answer, limit, peakMemory }] of runs) {
      const fault = answer.milliseconds > 1000 * limit ? "time-limit" : faultOf(problem, answer, truth);
      outcomes[id] = fault
        ? { milliseconds: 1000 * limit, fault, peakMemory }
        : { milliseconds: answer.milliseconds, peakMemory, phases: answer.phases };
    }
    return outcomes;
  }

  [Symbol.dispose](): void {
    for (const child of this.children.values()) child.stop();
  }

  private async warmChild(id: SolverId, { Q }: Problem): Promise<Child> {
    const previous = this.children.get(id);
    if (previous?.alive) return previous;
    const child = await Child.start(id, this.kkt);
    this.children.set(id, child);
    const { kinds, shortLimit } = catalogue[id];
    for (const problem of warmUpProblems(kinds.includes("QP") && Q !== undefined, shortLimit ? [1] : [1, 5, 10])) {
      const { status } = await child.solve(problem, 60, FEW);
      if (!child.alive) throw new Error(`${id} failed while warming up: ${status}`);
    }
    // A solver on a short limit is killed too often to wait for.
    if (!shortLimit) await pause(SETTLING_MILLISECONDS);
    return child;
  }
}

/** Their seed is one that no measured problem has. The larger sizes reach code that small problems never run. */
function warmUpProblems(quadratic: boolean, sizes: readonly number[]): Problem[] {
  const seed = 99;
  return sizes.flatMap((size) =>
    quadratic
      ? [portfolio(20 * size, seed), control(3, 6 * size, seed)]
      : [transport(15 * size, 20 * size, seed), production(6 * size, seed)],
  );
}
