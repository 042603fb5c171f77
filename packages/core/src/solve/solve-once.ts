import { requireKnownKeys } from "../data/known-keys.js";
import { describe } from "../data/names.js";
import type { Problem } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import { MehrotraError } from "../errors.js";
import type { Extension } from "../extension.js";
import { requireSupport } from "../kkt/delegate.js";
import { checkOptionValues, OPTION_NAMES, type SolveOptions } from "../options.js";
import { asMinimisation } from "../stages/minimisation.js";
import { measure } from "../verify/measure.js";
import { verifyOptimal } from "../verify/verify.js";
import { conclude, solutionAt } from "./conclude.js";
import type { Finding } from "./search.js";
import { Session, type Stack } from "./session.js";

export interface FullStack extends Stack {
  readonly extensions: readonly Extension[];
}

/** What every solve of a valid problem shares: the refusals before `search`, and the extensions' turn after it. */
export function solveOnce(
  stack: FullStack,
  problem: Problem,
  options: SolveOptions,
  search: (session: Session) => Finding | undefined,
): Solution {
  const { extensions } = stack;
  const known = [...OPTION_NAMES, ...extensions.flatMap((extension) => extension.optionNames ?? [])];
  requireKnownKeys(options, known, "invalid-option", "option");
  checkOptionValues(options);
  if (!options.relaxIntegers) refuseIntegers(problem);
  if (problem.Q && !stack.curvature) {
    const remedy = "Add quadratic() from @mehrotra/qp to the solver's extensions.";
    throw new MehrotraError("unsupported", `The problem has a quadratic objective. ${remedy}`);
  }
  requireSupport(stack.kkt, problem.Q);
  for (const extension of extensions) extension.check?.(problem, options);

  const session = new Session(problem, stack, options);
  const certify = (point: Point): Solution | undefined => {
    const measured = measure(problem, point);
    if (!verifyOptimal(problem, measured, session.tolerance).valid) return undefined;
    return solutionAt(session, measured, "optimal", "The optimum was found and verified.");
  };
  const context = { expired: session.limits.expired, certify };
  return extensions.reduce(
    (solution, extension) => extension.finish?.(problem, solution, options, context) ?? solution,
    conclude(session, () => search(session)),
  );
}

export function requireConvex({ problem, stack, context }: Session): void {
  if (!problem.Q) return;
  const Q = problem.sense === "maximize" ? asMinimisation(problem).problem.Q : problem.Q;
  if (Q) stack.curvature?.requireConvex(problem, Q, context);
}

function refuseIntegers(problem: Problem): void {
  const first = problem.integer?.findIndex((flag) => flag !== 0) ?? -1;
  if (first < 0) return;
  throw new MehrotraError(
    "integer-variables",
    `The problem has integer variables, such as ${describe(problem, "column", first)}. ` +
      "Set relaxIntegers to solve its continuous relaxation, or use a MILP solver such as highs or glpk.js.",
  );
}
