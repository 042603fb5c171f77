import type { Point } from "../data/solution.js";
import { worstError } from "../verify/measure.js";
import { Pipeline } from "./pipeline.js";
import { type Attempt, type Finding, Search } from "./search.js";
import type { Session, Workspace } from "./session.js";

/** A problem that came this near an optimum has one, and needs a sturdier run rather than a certificate. */
const NEARLY_SOLVED = 1e-4;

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
  return search.finding;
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
