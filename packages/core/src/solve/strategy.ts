import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import { TimeLimitReached } from "../errors.js";
import { type Measured, worstError } from "../verify/measure.js";
import { Stop } from "./limits.js";
import { Pipeline } from "./pipeline.js";
import { type Attempt, type Finding, Search } from "./search.js";
import type { Session, Workspace } from "./session.js";

/** A problem that came this near an optimum has one, and needs a sturdier run rather than a certificate. */
const NEARLY_SOLVED = 1e-4;
/** A row that misses by this many tolerances of its bound passes only on the size of its terms. */
const DOUBTFUL_MISS = 1e4;

/** What a prepared problem brings to a solve. */
export interface Reuse {
  readonly pipeline: Pipeline;
  readonly workspace: Workspace;
  /** A point of the user's problem, and the iterations after which a cold start would have been quicker. */
  readonly warm?: { readonly point: Point; readonly mostIterations: number };
}

/** Tries each plan in turn, until one ends in a verified claim. */
export function decide(session: Session, reuse?: Reuse): Finding | undefined {
  const search = new Search(session);
  for (const _ of plans(session, search, reuse)) if (search.finding) break;
  const { problem, best, tolerance, options } = session;
  const { finding } = search;
  const point = finding?.status === "unbounded" ? finding.point : finding?.status === "optimal" ? best : undefined;
  if (point && !options.textbook && missesARow(problem, point, tolerance)) challenge(session, search);
  return search.finding;
}

function missesARow({ rowLower, rowUpper }: Problem, { rowActivity }: Measured, tolerance: number): boolean {
  return rowActivity.some(
    (value, i) =>
      Math.max(rowLower[i] - value, value - rowUpper[i]) > DOUBTFUL_MISS * tolerance * (1 + Math.abs(value)),
  );
}

/** Out at a big-M bound, rows that contradict each other all hold within the tolerance. A proof outranks that point. */
function challenge(session: Session, search: Search): void {
  try {
    const gentle = session.stack.stages.filter((stage) => stage.keepsPattern);
    search.forLeastViolation({ pipeline: Pipeline.apply(session.problem, gentle, session.context) });
  } catch (error) {
    // The claim is verified, so it stands if a limit ends the search.
    if (!(error instanceof Stop || error instanceof TimeLimitReached)) throw error;
  }
}

function* plans(session: Session, search: Search, reuse: Reuse | undefined): Generator<void> {
  const { problem, stack, context } = session;
  const { textbook } = session.options;
  if (textbook) {
    yield search.forOptimum({ pipeline: Pipeline.apply(problem, [], context), textbook });
    return;
  }

  const pipeline = reuse?.pipeline ?? Pipeline.apply(problem, stack.stages, context);
  const workspace = reuse?.workspace;
  const start = reuse?.warm && pipeline.reducePoint(reuse.warm.point);
  if (start) {
    session.start = "warm";
    yield search.forOptimum({ pipeline, workspace, start, mostIterations: reuse?.warm?.mostIterations });
    session.start = "cold";
  }
  yield search.forOptimum({ pipeline, workspace });

  const isNearlySolved = session.best !== undefined && worstError(session.best.accuracy) < NEARLY_SOLVED;
  if (!isNearlySolved) yield* certificates(search, { pipeline });

  // The fault may lie in a reduction, the formulation, the regularisation or the scaling: each is changed in turn.
  const gentle = stack.stages.filter((stage) => stage.keepsPattern);
  const whole = pipeline.keepsPattern ? pipeline : Pipeline.apply(problem, gentle, context);
  yield search.forOptimum({ pipeline: whole, escalate: true, regularisation: whole === pipeline ? 1e-3 : 1 });
  yield* certificates(search, { pipeline: whole, escalate: true });
  yield search.forOptimum({ pipeline, escalate: true, regularisation: 1e3 });
  const bare = Pipeline.apply(problem, [], context);
  yield search.forOptimum({ pipeline: bare, escalate: true });
  yield* certificates(search, { pipeline: bare, escalate: true });
}

function* certificates(search: Search, attempt: Attempt): Generator<void> {
  yield search.forFeasiblePoint(attempt);
  yield search.forRay(attempt);
}
