import type { ContinuousSolver, Problem } from "@mehrotra/core";
import { WarmSimplex } from "@mehrotra/simplex";
import { commonStep, MOST_COLD_ITERATIONS, ROUNDING, type Row } from "./model.js";
import type { Progress } from "./search/progress.js";
import type { Statement } from "./statement.js";

/** A point of the first model. */
export interface Candidate {
  readonly x: Float64Array;
  readonly objective: number;
  /** Where the continuous columns are optimal for these integers: the rows' multipliers, in the user's units. */
  readonly duals?: Float64Array;
  readonly coneDuals?: readonly Float64Array[];
}

/**
 * Judges points on the user's rows, with the integers' terms moved into the bounds. Those terms are exact, so they earn
 * no tolerance: a row with a big M must hold as closely as its continuous part alone would have to.
 */
export class Referee {
  constructor(
    private readonly statement: Statement,
    private readonly continuous: ContinuousSolver,
    private readonly progress: Progress,
  ) {}

  /** The point as it stands, if it is feasible. */
  accept(given: Float64Array): Candidate | undefined {
    const { model, isLinear } = this.statement;
    const x = given.map((value, j) => Math.min(Math.max(value, model.lower[j]), model.upper[j]) + 0);
    if (!isLinear || !model.rows.every((row, i) => this.holds(row, i, x))) return undefined;
    const objective = model.cost.reduce((sum, cost, j) => sum + cost * x[j], model.offset);
    return Number.isFinite(objective) ? { x, objective } : undefined;
  }

  /** The best point with these integers; null where it is proved that there is none, and undefined on failure. */
  complete(x: Float64Array): Candidate | null | undefined {
    const { model, isLinear } = this.statement;
    const rows: Row[] = [];
    for (const [i, row] of this.statement.rows.entries()) {
      const rest = this.continuousPart(row, x);
      const isSettled = rest.index.length === 0 && row === model.rows[i];
      if (isSettled && !this.holds(row, i, x)) return null;
      rows.push(isSettled ? { ...rest, lower: -Infinity, upper: Infinity } : rest);
    }
    const found = isLinear ? this.bySimplex(rows, x) : undefined;
    return found === undefined ? this.byStack(rows, x) : found;
  }

  /** The problem with the integers fixed at their values in `x`. */
  fixedAt(x: Float64Array): Problem {
    const { problem, model } = this.statement;
    const fixed = (bound: number, j: number): number => (model.integer[j] ? x[j] : bound);
    return { ...problem, colLower: problem.colLower.map(fixed), colUpper: problem.colUpper.map(fixed) };
  }

  private holds({ index, value, lower, upper }: Row, i: number, x: Float64Array): boolean {
    const { model, tolerance, rowScale } = this.statement;
    let sum = 0;
    let exact = 0;
    let inexact = 0;
    for (let e = 0; e < index.length; e++) {
      const term = value[e] * x[index[e]];
      sum += term;
      if (model.integer[index[e]]) exact += Math.abs(term);
      else inexact = Math.max(inexact, Math.abs(term), 1e-2 * Math.abs(value[e]));
    }
    const miss = Math.max(lower - sum, sum - upper);
    if (miss <= 0.5 * tolerance * inexact + ROUNDING * exact) return true;
    // Integers alone may still miss by what the user's decimals lost, as in 3 × 0.333333333 = 1.
    const step = commonStep(value) || (value.every((a) => Number.isInteger(a / rowScale[i])) ? rowScale[i] : 1);
    return inexact === 0 && miss <= Math.min(0.5 * tolerance * Math.abs(sum), 1e-7 * step);
  }

  private continuousPart({ index, value, lower, upper }: Row, x: Float64Array): Row {
    const { integer } = this.statement.model;
    const rest: Row = { index: [], value: [], lower, upper };
    let fixed = 0;
    let mass = 0;
    for (let e = 0; e < index.length; e++) {
      if (integer[index[e]]) {
        fixed += value[e] * x[index[e]];
        mass += Math.abs(value[e] * x[index[e]]);
      } else {
        rest.index.push(index[e]);
        rest.value.push(value[e]);
      }
    }
    rest.lower = Math.abs(lower - fixed) < ROUNDING * mass ? 0 : lower - fixed;
    rest.upper = Math.abs(upper - fixed) < ROUNDING * mass ? 0 : upper - fixed;
    return rest;
  }

  private bySimplex(rows: Row[], x: Float64Array): Candidate | null | undefined {
    const { model, rowScale, sense } = this.statement;
    const { integer, lower, upper } = model;
    const cost = model.cost.map((value, j) => (integer[j] ? 0 : value));
    const simplex = new WarmSimplex({ cost, rows, tolerance: 1e-10 }, this.progress.checkpoint);
    for (let j = 0; j < x.length; j++) simplex.setBounds(j, integer[j] ? x[j] : lower[j], integer[j] ? x[j] : upper[j]);
    const outcome = simplex.solve(Infinity, MOST_COLD_ITERATIONS);
    if (outcome !== "optimal") return outcome === "infeasible" ? null : undefined;
    const values = new Float64Array(x.length + rows.length);
    simplex.refresh();
    simplex.readValues(values);
    const candidate = this.accept(values.slice(0, x.length).map((value) => (Math.abs(value) < 1e-12 ? 0 : value)));
    simplex.readProof(values);
    return candidate && { ...candidate, duals: values.slice(x.length).map((y, i) => sense * y * rowScale[i] + 0) };
  }

  private byStack(rows: Row[], x: Float64Array): Candidate | null | undefined {
    const { model, rowScale, sense, unit } = this.statement;
    const { A } = this.statement.problem;
    const values = A.values.slice();
    for (let j = 0; j < x.length; j++) if (model.integer[j]) values.fill(0, A.colStart[j], A.colStart[j + 1]);
    const rowLower = Float64Array.from(rows, (row, i) => row.lower / rowScale[i]);
    const rowUpper = Float64Array.from(rows, (row, i) => row.upper / rowScale[i]);
    const problem = { ...this.fixedAt(x), A: { ...A, values }, rowLower, rowUpper };
    const found = this.continuous.solve(problem, this.progress.continuousOptions());
    this.progress.spend(found.iterations);
    if (found.status !== "optimal") return found.status === "infeasible" ? null : undefined;
    const point = found.x.map((value, j) => (model.integer[j] ? x[j] : value / unit[j]));
    return { x: point, objective: sense * found.objective, duals: found.duals, coneDuals: found.coneDuals };
  }
}
