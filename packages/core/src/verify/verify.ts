import { requireKnownKeys } from "../data/known-keys.js";
import { show } from "../data/matrix-input.js";
import { describe } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { Accuracy, Status } from "../data/solution.js";
import { validateProblem } from "../data/validate.js";
import { MehrotraError } from "../errors.js";
import { checkOptionValues, DEFAULT_TOLERANCE } from "../options.js";
import { type Measured, measure } from "./measure.js";
import { findCrossedBounds, provesImproving, provesInfeasible } from "./proofs.js";

/** The parts of a solution that `verify` reads. They may come from any solver. */
export interface Claim {
  readonly status: Status;
  readonly objective?: number;
  readonly x?: ArrayLike<number>;
  readonly duals?: ArrayLike<number>;
  readonly certificate?: ArrayLike<number>;
}

export interface Verdict {
  readonly valid: boolean;
  /** What was shown, or what fails and where. */
  readonly reason: string;
  /** Of the point, where the claim rests on one. */
  readonly accuracy?: Accuracy;
}

/**
 * Checks a claim of "optimal", "infeasible" or "unbounded" on the problem's own data. Other statuses claim nothing.
 * Integer columns count as continuous. Q is taken to be convex: the `verify` of `mehrotra` checks that too.
 */
export function verify(problem: Problem, solution: Claim, options: { readonly tolerance?: number } = {}): Verdict {
  validateProblem(problem);
  requireKnownKeys(options, ["tolerance"], "invalid-option", "option");
  checkOptionValues(options);
  if (typeof solution !== "object" || solution === null) {
    throw new MehrotraError("invalid-option", `The solution to verify must be an object, but is ${show(solution)}.`);
  }
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const { rows, columns } = problem.A;
  const x = vectorOf(solution.x, columns);

  if (solution.status === "optimal") {
    const duals = vectorOf(solution.duals, rows);
    if (!x || !duals) return refuse(`An optimum needs ${columns} finite values in x and ${rows} in duals.`);
    const { objective } = solution;
    if (objective !== undefined && typeof objective !== "number") {
      return refuse(`The objective must be a number, but is ${show(objective)}.`);
    }
    return verifyOptimal(problem, measure(problem, { x, duals }), tolerance, objective);
  }
  if (solution.status === "infeasible") return verifyInfeasible(problem, vectorOf(solution.certificate, rows));
  if (solution.status === "unbounded") {
    const direction = vectorOf(solution.certificate, columns);
    if (!x || !direction) return refuse(`Unboundedness needs ${columns} finite values in x and in certificate.`);
    return verifyUnbounded(problem, measure(problem, { x, duals: new Float64Array(rows) }), direction, tolerance);
  }
  return refuse(`The status ${show(solution.status)} makes no claim.`);
}

export function verifyOptimal(
  problem: Problem,
  point: Measured,
  tolerance: number,
  objective = point.objective,
): Verdict {
  const { accuracy } = point;
  if (accuracy.primal > tolerance) return refuse(violation(problem, point), accuracy);
  if (accuracy.gap === Infinity) return refuse("The duality gap overflows.", accuracy);
  if (accuracy.dual > tolerance) {
    const where = place(problem, point.worstDual);
    return refuse(`The multiplier of ${where} has the wrong sign by ${accuracy.dual.toExponential(1)}.`, accuracy);
  }
  if (accuracy.gap > tolerance) return refuse(`The duality gap is ${accuracy.gap.toExponential(1)}.`, accuracy);
  if (!(Math.abs(objective - point.objective) <= tolerance * (1 + Math.abs(point.objective)))) {
    return refuse(`The objective of x is ${point.objective}, not ${objective}.`, accuracy);
  }
  return { valid: true, reason: "The point is feasible, and its duals close the gap.", accuracy };
}

export function verifyInfeasible(problem: Problem, multipliers: Float64Array | undefined): Verdict {
  const crossed = findCrossedBounds(problem);
  if (crossed) return { valid: true, reason: `The bounds of ${describe(problem, crossed.kind, crossed.index)} cross.` };
  if (!multipliers) return refuse(`Infeasibility needs ${problem.A.rows} finite values in certificate.`);
  if (!provesInfeasible(problem, multipliers)) return refuse("The multipliers do not lead to a contradiction.");
  return { valid: true, reason: "The weighted sum of the rows cannot be met within the bounds." };
}

export function verifyUnbounded(
  problem: Problem,
  point: Measured,
  direction: Float64Array,
  tolerance: number,
): Verdict {
  const { accuracy } = point;
  if (accuracy.primal > tolerance) return refuse(violation(problem, point), accuracy);
  if (!provesImproving(problem, direction)) return refuse("The direction does not improve without end.", accuracy);
  return { valid: true, reason: "The point is feasible, and the direction improves without end.", accuracy };
}

function violation(problem: Problem, { worstPrimal, accuracy }: Measured): string {
  if (accuracy.primal === Infinity) return "The point overflows.";
  return `The bounds of ${place(problem, worstPrimal)} are violated by ${accuracy.primal.toExponential(1)} of its terms.`;
}

function place(problem: Problem, at: number): string {
  const { columns } = problem.A;
  return at < columns ? describe(problem, "column", at) : describe(problem, "row", at - columns);
}

function vectorOf(values: ArrayLike<number> | undefined, length: number): Float64Array | undefined {
  if (values?.length !== length || !Array.prototype.every.call(values, Number.isFinite)) return undefined;
  return new Float64Array(values);
}

function refuse(reason: string, accuracy?: Accuracy): Verdict {
  return { valid: false, reason, ...(accuracy && { accuracy }) };
}
