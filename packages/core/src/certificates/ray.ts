import type { Curvature } from "../curvature.js";
import { type CscMatrix, transpose } from "../data/csc.js";
import type { Problem } from "../data/problem.js";
import { gradeRay } from "../verify/proofs.js";
import { type Proof, withoutNoise } from "./drop-noise.js";

/** The problem's rows, and after them any that must vanish along a ray. */
export function rayConstraints({ A, Q }: Problem, curvature: Curvature | undefined): CscMatrix {
  return Q && curvature ? curvature.rayConstraints(A, Q) : A;
}

/** An improving direction made from a rough one, if it holds one. */
export function rayFrom(
  problem: Problem,
  rough: Float64Array,
  curvature: Curvature | undefined,
  units?: Float64Array,
): Proof | undefined {
  const { rowLower, rowUpper, colLower, colUpper } = problem;
  return withoutNoise(
    rough,
    { mayRise: (j) => colUpper[j] === Infinity, mayFall: (j) => colLower[j] === -Infinity },
    transpose(rayConstraints(problem, curvature)),
    { mayRise: (i) => rowUpper[i] === Infinity, mayFall: (i) => rowLower[i] === -Infinity },
    (direction) => gradeRay(problem, direction, units),
  );
}
