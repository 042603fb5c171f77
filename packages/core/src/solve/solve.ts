import type { Problem } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import { TimeLimitReached } from "../errors.js";
import type { FinishContext } from "../extension.js";
import type { SolveOptions } from "../options.js";
import { Examiner } from "../verify/examiner.js";
import { Grade } from "../verify/grade.js";
import { findCrossedBounds } from "../verify/proofs.js";
import { Limits, Stop } from "./limits.js";
import type { Pipeline } from "./pipeline.js";
import { checkRequest, hasCones, requireConvex } from "./refusals.js";
import { REMEDIES, solveReduced } from "./remedies.js";
import { report, reportCrossedBounds, reportOptimum, reportStop } from "./report.js";
import { Session, type Stack } from "./session.js";

/**
 * The story of every solve: `search` gathers evidence, the best supported claim is reported, and the extensions have
 * their turn.
 */
export function solve(session: Session, search: (session: Session) => void): Solution {
  const { stack, options, evidence, limits } = session;
  const { conic } = evidence.examiner;
  const problem = conic?.original ?? session.problem;
  const restore = (found: Solution): Solution => conic?.restore(found) ?? found;
  let solution = restore(conclude(session, search));
  const context: FinishContext = {
    expired: limits.expired,
    units: conic ? undefined : evidence.examiner.units.sizes,
    certify(point: Point): Solution | undefined {
      const certified = certify(session, conic?.lift(point) ?? point);
      return certified && restore(certified);
    },
  };
  for (const extension of stack.extensions)
    solution = extension.finish?.(problem, solution, options, context) ?? solution;
  return solution;
}

/** Solves a problem that is not kept. A `guess` that is surely optimal is the answer. */
export function solveContinuous(
  stack: Stack,
  problem: Problem,
  options: SolveOptions,
  guess?: Point & Pick<Solution, "coneDuals">,
): Solution {
  checkRequest(stack, problem, options);
  const limits = new Limits(options);
  const conic = stack.restate && hasCones(problem) ? stack.restate(problem, limits) : undefined;
  const examiner = new Examiner(conic?.problem ?? problem, conic);
  try {
    return solve(new Session(stack, examiner, options, limits), (session) => {
      requireConvex(session);
      const point = guess && conic ? conic.lift(guess, guess.coneDuals) : guess;
      if (!point || session.evidence.offerOptimum(point) !== Grade.sure) searchAfresh(session);
    });
  } finally {
    examiner.dispose();
  }
}

/** A first run after all the stages, and the remedies if it leaves any doubt. */
export function searchAfresh(session: Session): void {
  const { textbook } = session.options;
  const pipeline = session.reduce(textbook ? [] : session.stack.stages);
  try {
    solveReduced(session, pipeline, "usual");
    if (!textbook) applyRemedies(session, pipeline);
  } finally {
    pipeline.dispose();
  }
}

export function applyRemedies(session: Session, first: Pipeline): void {
  for (const remedy of REMEDIES) if (!session.evidence.isSure) remedy(session, first);
}

function conclude(session: Session, search: (session: Session) => void): Solution {
  const crossed = findCrossedBounds(session.problem);
  if (crossed) return reportCrossedBounds(session, crossed);
  try {
    search(session);
  } catch (error) {
    if (!(error instanceof Stop || error instanceof TimeLimitReached)) throw error;
    // A sure claim stands. A doubtful one has not had its second look.
    if (!session.evidence.isSure) return reportStop(session, error instanceof Stop ? error.status : "time-limit");
  }
  return report(session);
}

/** Beside a proved optimum, a point need only match it. So no vertex replaces a point that was better. */
function certify(session: Session, point: Point): Solution | undefined {
  const { examiner, tolerance, best, claim } = session.evidence;
  const examined = examiner.examine(point, tolerance, undefined, true);
  const isKnown = best !== undefined && claim === "optimal";
  const holds = isKnown ? examiner.matches(examined, best, tolerance) : examined.optimality === Grade.sure;
  return holds ? reportOptimum(session, examined) : undefined;
}
