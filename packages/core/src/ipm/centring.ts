import type { StepLengths } from "../curvature.js";
import type { Direction, Iterate } from "./iterate.js";

/** The predictor aims at sz = 0. */
export function aimAtOptimum({ s, z }: Iterate, { target }: Direction): void {
  for (let k = 0; k < s.length; k++) target[k] = -s[k] * z[k];
}

/** The corrector aims at sz = σμ, allowing for the product ΔsΔz that the predictor left out. */
export function aimAtCentre({ s, z }: Iterate, predictor: Direction, sigmaMu: number, { target }: Direction): void {
  const { s: ds, z: dz } = predictor;
  for (let k = 0; k < s.length; k++) target[k] = sigmaMu - s[k] * z[k] - ds[k] * dz[k];
}

/** The mean product sz after a step. */
export function muAfter({ s, z }: Iterate, { s: ds, z: dz }: Iterate, { primal, dual }: StepLengths): number {
  let sum = 0;
  for (let k = 0; k < s.length; k++) sum += (s[k] + primal * ds[k]) * (z[k] + dual * dz[k]);
  return Math.max(sum, 0) / Math.max(s.length, 1);
}
