import { requireKnownKeys } from "../data/known-keys.js";
import { show } from "../data/matrix-input.js";
import { describe } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { Accuracy, Point, Status } from "../data/solution.js";
import { validateProblem } from "../data/validate.js";
import { MehrotraError } from "../errors.js";
import type { Extension } from "../extension.js";
import { checkOptionValues, DEFAULT_TOLERANCE } from "../options.js";
import type { Solver } from "../solve/create-solver.js";
import { Limits } from "../solve/limits.js";
import { hasCones, refuseCones } from "../solve/refusals.js";
import { type Examined, Examiner } from "./examiner.js";
import { Grade } from "./grade.js";
import { findCrossedBounds, gradeFarkas, gradeRay } from "./proofs.js";
import { solvePrecisely } from "./second-opinion.js";

/** The parts of a solution that `verify` reads. They may come from any solver. */
export interface Claim {
  readonly status: Status;
  readonly objective?: number;
  readonly x?: ArrayLike<number>;
  readonly duals?: ArrayLike<number>;
  readonly certificate?: ArrayLike<number>;
  /** Needed for the members that have bounds, other cones or a part in Q. The duals settle the rest. */
  readonly coneDuals?: readonly ArrayLike<number>[];
}

export interface Verdict {
  readonly valid: boolean;
  /** What was shown, or what fails and where. */
  readonly reason: string;
  /** Of the point, where the claim rests on one. */
  readonly accuracy?: Accuracy;
}

export interface VerifyOptions {
  readonly tolerance?: number;
  /** Settles a claim that its own numbers leave in doubt. Default: one that is precise, and takes only small problems. */
  readonly solver?: Pick<Solver, "solve">;
  /** `[cones()]`, for a problem with cones or quadratic rows. */
  readonly extensions?: readonly Extension[];
}

/** What a claim's own numbers show. */
interface Finding extends Verdict {
  readonly isSure?: boolean;
  readonly point?: Examined;
  /** Set where they cannot show it: the claim then stands or falls with a solve of this problem. */
  readonly restsOn?: Problem;
}

/**
 * Checks a claim of "optimal", "infeasible" or "unbounded" on the problem's own data. Other statuses claim nothing.
 * Integer columns count as continuous. Q is taken to be convex: the `verify` of `mehrotra` checks that too.
 */
export function verify(problem: Problem, solution: Claim, options: VerifyOptions = {}): Verdict {
  validateProblem(problem);
  requireKnownKeys(options, ["tolerance", "solver", "extensions"], "invalid-option", "option");
  checkOptionValues(options);
  if (typeof solution !== "object" || solution === null) {
    throw new MehrotraError("invalid-option", `The solution to verify must be an object, but is ${show(solution)}.`);
  }
  const { tolerance = DEFAULT_TOLERANCE, solver, extensions } = options;
  const restate = extensions?.find((extension) => extension.restate)?.restate;
  if (!restate) refuseCones(problem);
  const conic = hasCones(problem) ? restate?.(problem, new Limits({})) : undefined;
  const examiner = new Examiner(conic?.problem ?? problem, conic);
  try {
    const { isSure, point, restsOn, ...verdict } = examineClaim(examiner, solution, tolerance);
    if (!verdict.valid || isSure) return verdict;
    const settings = { tolerance: Math.min(tolerance, DEFAULT_TOLERANCE), relaxIntegers: true };
    const second = solver ? solver.solve(restsOn ?? problem, settings) : !conic && solvePrecisely(problem, settings);
    if (!second && restsOn) return refuse("A claim on these quadratic rows takes a solver to check.", verdict.accuracy);
    if (!second)
      return {
        ...verdict,
        reason: `${verdict.reason} Confirming that takes a solver${conic ? "" : ", at this size"}.`,
      };
    const doubt = "The claim holds to within the tolerance of its terms, but solving the problem";
    if (second.status !== solution.status) return refuse(`${doubt} ends "${second.status}".`, verdict.accuracy);
    if (solution.status !== "optimal" || !point || isNear(point, second.objective, examiner, tolerance)) return verdict;
    return refuse(`${doubt} gives an optimum of ${second.objective}, not ${point.objective}.`, verdict.accuracy);
  } finally {
    examiner.dispose();
  }
}

function examineClaim(examiner: Examiner, claim: Claim, tolerance: number): Finding {
  const { conic, units } = examiner;
  const { rows, columns } = (conic?.original ?? examiner.problem).A;
  const lift = (
    x: Float64Array = new Float64Array(columns),
    duals: Float64Array = new Float64Array(rows),
    isProof = false,
  ): Point => conic?.lift({ x, duals }, claim.coneDuals, isProof) ?? { x, duals };
  if (claim.status === "infeasible") {
    const multipliers = vectorOf(claim.certificate, rows);
    return examineFarkas(examiner, multipliers, lift(undefined, multipliers, true).duals);
  }
  if (claim.status !== "optimal" && claim.status !== "unbounded") {
    return refuse(`The status ${show(claim.status)} makes no claim.`);
  }
  const x = vectorOf(claim.x, columns);
  if (claim.status === "optimal") {
    const duals = vectorOf(claim.duals, rows);
    if (!x || !duals) return refuse(`An optimum needs ${columns} finite values in x and ${rows} in duals.`);
    return examineOptimum(examiner, examiner.examine(lift(x, duals), tolerance, undefined, true), claim, tolerance);
  }
  const direction = vectorOf(claim.certificate, columns);
  if (!x || !direction) return refuse(`Unboundedness needs ${columns} finite values in x and in certificate.`);
  const { accuracy, feasibility } = examiner.examine(lift(x), tolerance, undefined, true);
  if (accuracy.primal > tolerance) return refuse(violation(examiner), accuracy);
  const ray = lift(direction, undefined, true).x;
  const grade = gradeOf(examiner, "unbounded", ray, (linear) => gradeRay(linear, ray, units.sizes));
  if (grade === Grade.none) return refuse("The direction does not improve without end.", accuracy);
  const reason = "The point is feasible, and the direction improves without end.";
  return { valid: true, reason, accuracy, isSure: Math.min(grade, feasibility) === Grade.sure };
}

function examineOptimum(examiner: Examiner, point: Examined, { objective }: Claim, tolerance: number): Finding {
  const { accuracy } = point;
  if (objective !== undefined && typeof objective !== "number") {
    return refuse(`The objective must be a number, but is ${show(objective)}.`);
  }
  if (accuracy.primal > tolerance) return refuse(violation(examiner), accuracy);
  if (accuracy.gap === Infinity) return refuse("The duality gap overflows.", accuracy);
  const { conic } = examiner;
  const dualError = Math.max(accuracy.dual, accuracy.gap);
  const restsOn = conic && dualError > tolerance && dualError <= conic.dualLeeway ? conic.original : undefined;
  if (accuracy.dual > tolerance && !restsOn) {
    const where = place(examiner, examiner.measure.worstDual);
    return refuse(`The multiplier of ${where} has the wrong sign by ${accuracy.dual.toExponential(1)}.`, accuracy);
  }
  if (accuracy.gap > tolerance && !restsOn)
    return refuse(`The duality gap is ${accuracy.gap.toExponential(1)}.`, accuracy);
  if (objective !== undefined && !isNear(point, objective, examiner, tolerance)) {
    return refuse(`The objective of x is ${point.objective}, not ${objective}.`, accuracy);
  }
  const reason = `The point is feasible, and ${restsOn ? "a second solve finds none better" : "its duals close the gap"}.`;
  return { valid: true, reason, accuracy, point, restsOn, isSure: point.optimality === Grade.sure };
}

function examineFarkas(examiner: Examiner, multipliers: Float64Array | undefined, lifted: Float64Array): Finding {
  const problem = examiner.conic?.original ?? examiner.problem;
  const crossed = findCrossedBounds(problem);
  if (crossed) {
    return {
      valid: true,
      reason: `The bounds of ${describe(problem, crossed.kind, crossed.index)} cross.`,
      isSure: true,
    };
  }
  if (!multipliers) return refuse(`Infeasibility needs ${problem.A.rows} finite values in certificate.`);
  const grade = gradeOf(examiner, "infeasible", lifted, (linear) => gradeFarkas(linear, lifted, examiner.units.sizes));
  if (grade === Grade.none && problem.quadraticRows?.some(({ row }) => multipliers[row] !== 0)) {
    const rowLower = problem.rowLower.map((bound, i) => (multipliers[i] > 0 ? bound : -Infinity));
    const rowUpper = problem.rowUpper.map((bound, i) => (multipliers[i] < 0 ? bound : Infinity));
    const reason = "A second solve shows that the rows with a weight cannot be met together.";
    return { valid: true, reason, restsOn: { ...problem, rowLower, rowUpper } };
  }
  if (grade === Grade.none) return refuse("The multipliers do not lead to a contradiction.");
  const reason = "The weighted sum of the rows cannot be met within the bounds.";
  return { valid: true, reason, isSure: grade === Grade.sure };
}

function gradeOf(
  examiner: Examiner,
  status: "infeasible" | "unbounded",
  vector: Float64Array,
  grade: (linear: Problem) => Grade,
): Grade {
  return examiner.prove(status, (linear) => ({ vector, grade: grade(linear) }))?.grade ?? Grade.none;
}

/** Both objectives may be off by the tolerance. That of x also carries its rounding, and zero has no size of its own. */
function isNear(point: Examined, objective: number, { problem, measure }: Examiner, tolerance: number): boolean {
  const rounding = problem.cost.reduce((sum, cost, j) => sum + Number.EPSILON * Math.abs(cost * point.x[j]), 0);
  const size = Math.abs(objective) <= measure.zero ? measure.ordinary : Math.abs(objective);
  return Math.abs(point.objective - objective) <= 2 * tolerance * size + measure.zero + rounding;
}

function violation(examiner: Examiner): string {
  const { primal, worstPrimal } = examiner.measure;
  if (primal === Infinity) return "The point overflows.";
  return `The bounds of ${place(examiner, worstPrimal)} are violated by ${primal.toExponential(1)} of its terms.`;
}

function place({ problem, conic }: Examiner, at: number): string {
  const { columns } = problem.A;
  return (
    conic?.describe(at) ?? (at < columns ? describe(problem, "column", at) : describe(problem, "row", at - columns))
  );
}

function vectorOf(values: ArrayLike<number> | undefined, length: number): Float64Array | undefined {
  if (values?.length !== length || !Array.prototype.every.call(values, Number.isFinite)) return undefined;
  return new Float64Array(values);
}

function refuse(reason: string, accuracy?: Accuracy): Verdict {
  return { valid: false, reason, ...(accuracy && { accuracy }) };
}
