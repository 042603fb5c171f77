import type { Problem } from "mehrotra";
import { faultOf, provenOptimum } from "../measure/check.js";
import type { Outcome } from "../measure/field.js";
import type { Table } from "../measure/store.js";
import { ratio } from "../report/format.js";
import type { SolverId } from "../solvers/catalogue.js";
import type { Answer } from "../solvers/solver.js";

/** A measurement that answers one question with one table. */
export interface Scenario {
  readonly title: string;
  readonly description: string;
  readonly solvers: readonly SolverId[];
  run(): Promise<Table>;
}

/** Seconds. */
export const LIMIT = 10;

/** Blank unless both are right. */
export function timeRatio(a: Outcome | undefined, b: Outcome | undefined): string {
  return a && b && !a.fault && !b.fault ? ratio(a.milliseconds, b.milliseconds) : "";
}

/** For scenarios in which a wrong answer would leave nothing to compare. */
export function requireRight(problem: Problem, answers: readonly Answer[]): void {
  const optimum = provenOptimum(problem, answers);
  for (const answer of answers) {
    const fault = faultOf(problem, answer, optimum);
    if (fault) throw new Error(`An answer failed its check: ${fault}.`);
  }
}
