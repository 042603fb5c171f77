import type { CscMatrix, Problem } from "mehrotra";

export const PHASES = ["presolve", "scaling", "analysis", "factor", "solve", "rest"] as const;
export type Phases = Record<(typeof PHASES)[number], number>;

/** What a solver claims, not yet checked. */
export interface Answer {
  /** "optimal", "infeasible", "unbounded", "time-limit", or the solver's own word for a failure. */
  readonly status: string;
  readonly milliseconds: number;
  readonly x?: Float64Array;
  readonly duals?: Float64Array;
  readonly phases?: Phases;
}

/** Solves a minimisation from scratch within `limit` seconds. It times the solve alone, not the loading of the model. */
export type Solver = (problem: Problem, limit: number) => Answer;

export function timed<Result>(work: () => Result): [result: Result, milliseconds: number] {
  const start = performance.now();
  const result = work();
  return [result, performance.now() - start];
}

export function forEachEntry(matrix: CscMatrix, visit: (row: number, column: number, value: number) => void): void {
  const { columns, colStart, rowIndex, values } = matrix;
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) visit(rowIndex[k], j, values[k]);
  }
}

/** A solver that holds its matrices dense is not given more numbers than this. */
export const MOST_DENSE_ENTRIES = 2e7;
export const TOO_LARGE: Answer = { status: "too large to hold dense", milliseconds: 0 };
