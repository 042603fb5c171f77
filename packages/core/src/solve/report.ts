import { conflictMember, conflictOf } from "../certificates/conflict.js";
import { pruneFarkas } from "../certificates/prune.js";
import { describe, describeCone } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { ConflictingCone, ConflictMember, Solution, Status } from "../data/solution.js";
import { type Examined, worstError } from "../verify/examiner.js";
import { Grade } from "../verify/grade.js";
import type { CrossedBounds } from "../verify/proofs.js";
import type { Session } from "./session.js";

/** An undecided solve whose best point is this near the optimality conditions is "inaccurate" rather than in trouble. */
const REDUCED_ACCURACY = 1e-4;
const MEMBERS_IN_MESSAGE = 3;

const STOP_MESSAGES = {
  "iteration-limit": "The iteration limit was reached.",
  "time-limit": "The time limit was reached.",
  aborted: "onIteration stopped the solve.",
};

/** The claim that the evidence supports, or else the best point. */
export function report(session: Session): Solution {
  const { problem, evidence, options } = session;
  const { claim, proof, ray, feasiblePoint, examiner, tolerance } = evidence;
  const best = bestPoint(session);
  if (claim === "optimal") return reportOptimum(session, options.textbook ? best : examiner.tidy(best, tolerance));
  if (claim === "infeasible" && proof) {
    const certificate = pruneFarkas(problem, proof, evidence.farkasFrom);
    const conflict = conflictOf(problem, certificate);
    return { ...solutionAt(session, best, claim, explain(problem, conflict)), certificate, conflict };
  }
  if (claim === "unbounded" && ray && feasiblePoint) {
    const message = "The objective improves without end from the feasible point x along the certificate.";
    return { ...solutionAt(session, feasiblePoint, claim, message), certificate: ray.vector };
  }
  const error = worstError(best.accuracy);
  if (error <= REDUCED_ACCURACY) {
    const message =
      "No optimum could be verified. The best point nearly meets the conditions for one, but its objective may still be far off.";
    return solutionAt(session, best, "inaccurate", message);
  }
  const stall = `the iterates stalled at an error of ${error.toExponential(1)} on the backend "${session.backend.name}"`;
  const message = `No optimum or certificate could be verified: ${session.trouble ?? stall}.`;
  return solutionAt(session, best, "numerical-trouble", message);
}

export function reportOptimum(session: Session, point: Examined): Solution {
  const { best, proof } = session.evidence;
  const isTolerable = best?.optimality === Grade.tolerable || proof !== undefined;
  const caveat = isTolerable ? ", though its rows and columns hold only to within the tolerance" : "";
  return solutionAt(session, point, "optimal", `The optimum was found and verified${caveat}.`);
}

export function reportStop(session: Session, status: keyof typeof STOP_MESSAGES): Solution {
  return solutionAt(session, bestPoint(session), status, STOP_MESSAGES[status]);
}

export function reportCrossedBounds(session: Session, { kind, index }: CrossedBounds): Solution {
  const { problem } = session;
  const conflict = [conflictMember(problem, kind, index, "lower", 1), conflictMember(problem, kind, index, "upper", 1)];
  const message = `The lower bound of ${describe(problem, kind, index)}, ${conflict[0].bound}, exceeds its upper bound, ${conflict[1].bound}.`;
  const certificate = new Float64Array(problem.A.rows);
  return { ...solutionAt(session, bestPoint(session), "infeasible", message), certificate, conflict };
}

function solutionAt(session: Session, point: Examined, status: Status, message: string): Solution {
  const { objective, x, duals, accuracy } = point;
  const { limits, backend, start, evidence } = session;
  const isTidy = status === "optimal" && !session.options.textbook;
  const { reducedCosts, rowActivity } = evidence.examiner.details(point, evidence.tolerance, isTidy);
  const { iterations } = limits;
  return { status, message, objective, x, duals, reducedCosts, rowActivity, accuracy, iterations, backend, start };
}

export function explain(
  problem: Problem,
  conflict: readonly ConflictMember[],
  cones: readonly ConflictingCone[] = [],
): string {
  const shown = conflict
    .slice(0, MEMBERS_IN_MESSAGE)
    .map(
      ({ kind, index, side, bound }) => `${describe(problem, kind, index)} ${side === "lower" ? ">=" : "<="} ${bound}`,
    )
    .concat(cones.slice(0, MEMBERS_IN_MESSAGE).map(({ index }) => describeCone(problem, index)));
  const rest = conflict.length + cones.length - shown.length;
  return `No point meets all of: ${shown.join(", ")}${rest > 0 ? ` and ${rest} more` : ""}.`;
}

/** Before any iterate exists, the point of the bounds nearest to zero. */
function bestPoint({ problem, evidence }: Session): Examined {
  const { rows, columns } = problem.A;
  const { best, examiner, tolerance } = evidence;
  return best ?? examiner.examine({ x: new Float64Array(columns), duals: new Float64Array(rows) }, tolerance);
}
