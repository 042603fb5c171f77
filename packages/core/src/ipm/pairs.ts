import type { CscMatrix } from "../data/csc.js";
import type { Equations } from "../kkt/equations.js";
import type { Space } from "../runtime/space.js";
import type { Bounds } from "./bounds.js";
import type { Direction, Iterate } from "./iterate.js";
import type { Newton } from "./newton.js";
import type { Residuals } from "./residuals.js";

/** All that the method asks of its complementary pairs (s, z). `Bounds` and `Newton` answer for the bounds. */
export type Pairs = Pick<
  Bounds,
  "aimAtOptimum" | "aimAtCentre" | "aimAtOutliers" | "muAfter" | "chooseSteps" | "primal" | "dual"
>;
export type Elimination = Pick<Newton, "weigh" | "fold" | "unfold">;
/** What cones use of a direction. */
export type Step = Pick<Direction, "v" | "s" | "z" | "target" | "primal" | "dual" | "primalBlocker" | "dualBlocker">;

/** The parts of a run that cones work on. */
export interface RunParts {
  readonly space: Space;
  readonly position: { readonly point: Iterate; readonly residuals: Residuals };
  readonly equations: Pick<Equations, "diagonal" | "rhs">;
  /** Where the cones' entries begin in s and z. */
  readonly first: number;
  /** The values of A in the two-block system. */
  readonly values: Float64Array;
  /** Hands those values to the backend. */
  refresh(): void;
}

/** The pairs of a problem's cones. They follow the bounds' in s and z, one for each member. */
export interface ConePairs {
  /** The two-block system's A, whose pattern has room for the scaling of each cone. */
  readonly A: CscMatrix;
  readonly size: number;
  /** Their s'z on the central path, in units of μ. */
  readonly degree: number;
  /** What they take of a run's space. */
  readonly bytes: number;
  attach(parts: RunParts): void;
  /** Answers for the bounds and the cones together. */
  join(newton: Elimination, bounds: Pairs): Elimination & Pairs;
  /** Gives the two-block system the problem's own A. */
  reset(): void;
  /** Lists the eigenvalues of x, and of the reduced costs under y, as the first `degree` of its pairs. */
  survey(y: Float64Array): void;
  /** Starts from the point surveyed, moved so far into the cones. */
  enter(primalShift: number, dualShift: number): void;
  /** After any move, with the dual residual lacking only the multipliers. */
  rescale(): void;
  /** At an optimum: whether further steps are worth taking, to sharpen it. */
  sharpen(gap: number): boolean;
}
