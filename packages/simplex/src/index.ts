export { GeometricMean } from "./geometric-mean.js";
export type { PackedVector } from "./lu/storage.js";
export { type StandardForm, standardForm } from "./standard-form.js";
export { dualSimplex } from "./tableau/dual.js";
export { primalSimplex } from "./tableau/primal.js";
export { blockingBound, dualRatioTest, dualStep, PUSHING, primalRatioTest, primalStep } from "./tableau/ratio-tests.js";
export { recompute } from "./tableau/recompute.js";
export { Abandoned, BETWEEN_BOUNDS, MAY_FALL, MAY_RISE, Tableau } from "./tableau/tableau.js";
