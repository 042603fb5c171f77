import type { StepLengths } from "../curvature.js";
import { clamp } from "../data/vectors.js";
import { muAfter } from "./centring.js";
import type { Direction, Iterate } from "./iterate.js";

/** The least and the most of the way to the boundary that a step goes. */
const LEAST_SHARE = 0.9;
const MOST_SHARE = 0.99999999;
/** The blocking pair keeps a product of this much of the mean. */
const BLOCKING_PRODUCT = 0.1;

/** Stops short of the boundary by just enough to keep the blocking pair central. Mehrotra (1992), section 6. */
export function stepLengths(point: Iterate, direction: Direction): StepLengths {
  const product = BLOCKING_PRODUCT * muAfter(point, direction, direction);
  const { primal, dual, primalBlocker: p, dualBlocker: d } = direction;
  return {
    primal: p < 0 ? 1 : primal * share(product, point.s[p], point.z[p] + dual * direction.z[p]),
    dual: d < 0 ? 1 : dual * share(product, point.z[d], point.s[d] + primal * direction.s[d]),
  };
}

function share(product: number, blocking: number, partner: number): number {
  return partner > 0 ? clamp(1 - product / (blocking * partner), LEAST_SHARE, MOST_SHARE) : LEAST_SHARE;
}
