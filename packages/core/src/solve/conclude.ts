import { conflictMember, conflictOf } from "../certificates/conflict.js";
import { pruneFarkas } from "../certificates/prune.js";
import { describe } from "../data/names.js";
import type { ConflictMember, Solution, Status } from "../data/solution.js";
import { TimeLimitReached } from "../errors.js";
import { type Measured, measure, worstError } from "../verify/measure.js";
import { findCrossedBounds } from "../verify/proofs.js";
import { cleanValues } from "./clean-values.js";
import { Stop } from "./limits.js";
import { project } from "./pipeline.js";
import type { Finding } from "./search.js";
import type { Session } from "./session.js";

/** An undecided solve whose best point is this accurate is "inaccurate" rather than in trouble. */
const REDUCED_ACCURACY = 1e-4;
const MEMBERS_IN_MESSAGE = 3;

const STOP_MESSAGES = {
  "iteration-limit": "The iteration limit was reached.",
  "time-limit": "The time limit was reached.",
  aborted: "onIteration stopped the solve.",
};

/** Runs `search`, and turns however it ends into a solution. */
export function conclude(session: Session, search: () => Finding | undefined): Solution {
  try {
    return crossedBounds(session) ?? report(session, search());
  } catch (error) {
    if (!(error instanceof Stop || error instanceof TimeLimitReached)) throw error;
    const status = error instanceof Stop ? error.status : "time-limit";
    return solutionAt(session, bestPoint(session), status, STOP_MESSAGES[status]);
  }
}

export function solutionAt(session: Session, point: Measured, status: Status, message: string): Solution {
  const { objective, x, duals, reducedCosts, rowActivity, accuracy } = point;
  const { limits, backend, start } = session;
  return {
    status,
    message,
    objective,
    x,
    duals,
    reducedCosts,
    rowActivity,
    accuracy,
    iterations: limits.iterations,
    backend,
    start,
  };
}

function report(session: Session, finding: Finding | undefined): Solution {
  const { problem, tolerance, options } = session;
  const best = bestPoint(session);
  switch (finding?.status) {
    case "optimal": {
      const point = options.textbook ? best : cleanValues(problem, best, tolerance);
      return solutionAt(session, point, "optimal", "The optimum was found and verified.");
    }
    case "infeasible": {
      const certificate = pruneFarkas(problem, finding.multipliers);
      const conflict = conflictOf(problem, certificate);
      return { ...solutionAt(session, best, "infeasible", explain(session, conflict)), certificate, conflict };
    }
    case "unbounded": {
      const message = "The objective improves without end from the feasible point x along the certificate.";
      return { ...solutionAt(session, finding.point, "unbounded", message), certificate: finding.direction };
    }
    default: {
      const error = worstError(best.accuracy);
      const shown = error.toExponential(1);
      if (error <= REDUCED_ACCURACY) {
        return solutionAt(session, best, "inaccurate", `The best point is accurate to ${shown}, not to ${tolerance}.`);
      }
      const cause =
        session.trouble ?? `the iterates stalled at an error of ${shown} on the backend "${session.backend.name}"`;
      return solutionAt(session, best, "numerical-trouble", `No optimum or certificate could be verified: ${cause}.`);
    }
  }
}

function crossedBounds(session: Session): Solution | undefined {
  const { problem } = session;
  const crossed = findCrossedBounds(problem);
  if (!crossed) return undefined;
  const { kind, index } = crossed;
  const conflict = [conflictMember(problem, kind, index, "lower", 1), conflictMember(problem, kind, index, "upper", 1)];
  const message = `The lower bound of ${describe(problem, kind, index)}, ${conflict[0].bound}, exceeds its upper bound, ${conflict[1].bound}.`;
  const certificate = new Float64Array(problem.A.rows);
  return { ...solutionAt(session, bestPoint(session), "infeasible", message), certificate, conflict };
}

function explain({ problem }: Session, conflict: readonly ConflictMember[]): string {
  const shown = conflict
    .slice(0, MEMBERS_IN_MESSAGE)
    .map(
      ({ kind, index, side, bound }) => `${describe(problem, kind, index)} ${side === "lower" ? ">=" : "<="} ${bound}`,
    );
  const rest = conflict.length - shown.length;
  return `No point meets all of: ${shown.join(", ")}${rest > 0 ? ` and ${rest} more` : ""}.`;
}

/** Before any iterate exists, the point of the bounds nearest to zero. */
function bestPoint({ best, problem }: Session): Measured {
  const { rows, columns } = problem.A;
  return best ?? measure(problem, project(problem, { x: new Float64Array(columns), duals: new Float64Array(rows) }));
}
