import type { Care } from "../kkt/care.js";
import { isSound } from "../kkt/soundness.js";
import type { Stage } from "../stage.js";
import { scale } from "../stages/scaling.js";
import { worstError } from "../verify/examiner.js";
import { Grade } from "../verify/grade.js";
import type { Pipeline } from "./pipeline.js";
import { seekFeasiblePoint, seekOptimum, seekRay } from "./searches.js";
import type { Session } from "./session.js";

/** A problem that came this near an optimum most likely has one. */
const NEARLY_SOLVED = 1e-4;

/** The only stage of a precise run, since any other would round. */
const EXACT_SCALING: Stage = { name: "scaling", apply: (problem, context) => scale(problem, context, true) };

type Remedy = (session: Session, first: Pipeline) => void;

/** What follows a first run that has not made a sure claim: each remedy in turn, until one does. */
export const REMEDIES: readonly Remedy[] = [
  // There may be no optimum, and the method often stalls before its iterates show that.
  (session, first) => {
    const { best, proof, ray } = session.evidence;
    const isNearlySolved = best && best.feasibility !== Grade.doubtful && worstError(best.accuracy) < NEARLY_SOLVED;
    if (!isNearlySolved || proof || ray) seekCertificate(session, first, "usual");
  },
  // A reduction, or the backend's quicker method, may have led the run astray.
  (session) => {
    const gentle = session.stack.stages.filter((stage) => stage.keepsPattern);
    if (!session.evidence.claim) solveAgain(session, gentle, "sturdy");
  },
  // Rounding may have stopped it, or hidden what the data say. A backend that fails an easy system is not covered for.
  (session) => {
    if (session.affordsPrecision && isSound(session.stack.kkt, session.limits)) solvePrecisely(session);
  },
];

/** Solves a problem whose stages have been applied, unless the method has nothing left to do. */
export function solveReduced(session: Session, pipeline: Pipeline, care: Care): void {
  const { rows, columns } = pipeline.problem.A;
  if (columns > 0) session.withRun(pipeline.problem, care, (run) => seekOptimum(session, pipeline, run));
  else session.evidence.offerOptimum(pipeline.restorePoint({ x: new Float64Array(0), duals: new Float64Array(rows) }));
}

export function solvePrecisely(session: Session): void {
  solveAgain(session, [EXACT_SCALING], "precise");
}

function solveAgain(session: Session, stages: readonly Stage[], care: Care): void {
  const pipeline = session.reduce(stages);
  try {
    if (session.evidence.ray?.grade !== Grade.sure) solveReduced(session, pipeline, care);
    if (!session.evidence.isSure) seekCertificate(session, pipeline, care);
  } finally {
    pipeline.dispose();
  }
}

function seekCertificate(session: Session, pipeline: Pipeline, care: Care): void {
  seekFeasiblePoint(session, pipeline, care);
  if (!session.evidence.isSure) seekRay(session, pipeline, care);
}
