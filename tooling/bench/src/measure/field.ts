import type { Problem } from "mehrotra";
import { control, portfolio, production, transport } from "../problems/generators.js";
import { type Kind, kindOf } from "../problems/sets.js";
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

const ADAPTIVE: Repeats = { most: 11, milliseconds: 80 };
const REHEARSAL: Repeats = { most: 11, milliseconds: 50 };
const REHEARSAL_LIMIT = 0.5;
const WARM_UP_MILLISECONDS = 1200;
/** A solver on a short limit is killed often. It is warmed briefly after that, and by the repeats. */
const REWARM_MILLISECONDS = 60;
/** The breakdown by phase costs a second solve, which is not spent on problems slower than this. */
const SLOWEST_PROFILED_MILLISECONDS = 2000;

/** Solvers that take each problem in turn, warm, one at a time. */
export class Field {
  private readonly children = new Map<SolverId, Child>();
  private readonly limits: Limits;
  private readonly rehearsal: readonly Problem[];

  /** The rehearsal is small problems like those to come, which reach code that generated ones do not. */
  constructor(limits: Limits, rehearsal: readonly Problem[] = []) {
    this.rehearsal = rehearsal;
    this.limits = limits;
  }

  async race(problem: Problem, expected?: Expected, repeats = ADAPTIVE): Promise<Outcomes> {
    const runs = new Map<SolverId, { answer: Answer; limit: number; peakMemory: number }>();
    for (const [id, limit] of Object.entries(this.limits) as [SolverId, number][]) {
      if (!catalogue[id].kinds.includes(kindOf(problem))) continue;
      if (id === "phases" && (runs.get("mehrotra")?.answer.milliseconds ?? 0) > SLOWEST_PROFILED_MILLISECONDS) continue;
      const child = await this.warmChild(id);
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

  private async warmChild(id: SolverId): Promise<Child> {
    const previous = this.children.get(id);
    if (previous?.alive) return previous;
    const child = await Child.start(id, "optimised");
    this.children.set(id, child);
    const { kinds, shortLimit } = catalogue[id];
    const problems = kinds
      .filter((kind) => kind !== "MILP" || kinds.length === 1)
      .flatMap((kind) => warmUpProblems(kind, shortLimit ? [1] : [1, 5]));
    const total = previous && shortLimit ? REWARM_MILLISECONDS : WARM_UP_MILLISECONDS;
    for (const problem of problems) {
      const { status } = await child.solve(problem, 60, { most: 1000, milliseconds: total / problems.length });
      if (!child.alive) throw new Error(`${id} failed while warming up: ${status}`);
    }
    for (const problem of previous || shortLimit ? [] : this.rehearsal) {
      if (kinds.includes(kindOf(problem))) await child.solve(problem, REHEARSAL_LIMIT, REHEARSAL);
      if (!child.alive) return this.warmChild(id);
    }
    return child;
  }
}

/** Their seed is one that no measured problem has. The larger sizes reach code that small problems never run. */
function warmUpProblems(kind: Kind, sizes: readonly number[]): Problem[] {
  const seed = 99;
  return sizes.flatMap((size) =>
    kind !== "QP"
      ? [transport(15 * size, 20 * size, seed), production(6 * size, seed)]
      : [portfolio(40 * size, seed), control(3, 6 * size, seed)],
  );
}
