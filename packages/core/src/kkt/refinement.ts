import type { Space } from "../runtime/space.js";
import { Correction, type Equations } from "./equations.js";

export const MOST_STEPS = 20;
/** A step is slow if it leaves more than this share of the residual. */
const SLOW = 0.9;
/** Slow steps in a row after which the residual is taken for rounding. */
const USUAL_PATIENCE = 3;

type Solve = (rhs: Float64Array, out: Float64Array) => void;

/**
 * Iterative refinement by generalised conjugate residuals, with the factor as preconditioner. Unlike plain refinement
 * it cannot diverge, and it removes the few slow modes that regularisation causes.
 * Eisenstat, Elman and Schultz (1983), SIAM J. Numer. Anal. 20(2).
 *
 * After a slow step the residual would only give the same correction again, so the last image takes its place.
 */
export class Refinement {
  private readonly corrections: Correction[] = [];

  constructor(
    private readonly space: Space,
    private readonly equations: Equations,
    private readonly solve: Solve,
  ) {}

  /** Improves the answer last measured, and returns the error left. A patient refinement sits out any plateau. */
  refine(answer: Float64Array, isPatient: boolean): number {
    const { equations, corrections } = this;
    for (let step = 0, slowSteps = 0; step < MOST_STEPS; step++) {
      corrections[step] ??= this.space.create(Correction, answer.length);
      const correction = corrections[step];
      equations.pose(slowSteps > 0 ? corrections[step - 1].image : equations.residual, correction);
      this.solve(correction.image, correction.change);
      equations.findImage(correction);
      for (let earlier = 0; earlier < step; earlier++) correction.orthogonaliseTo(corrections[earlier]);
      const left = equations.correct(answer, correction);
      slowSteps = left > SLOW * SLOW ? slowSteps + 1 : 0;
      if (Number.isNaN(left) || equations.error <= 1 || (slowSteps >= USUAL_PATIENCE && !isPatient)) break;
    }
    return equations.error;
  }
}
