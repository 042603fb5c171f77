import type { Plant } from "./controller.js";

/** Seconds between decisions. */
export const STEP = 0.25;

/** A cart on a rail. The state is its position (m) and speed (m/s), and the input is its acceleration (m/s²). */
export const cart: Plant = {
  A: [
    [1, STEP],
    [0, 1],
  ],
  B: [[STEP ** 2 / 2], [STEP]],
  stateWeights: [1, 0.1],
  inputWeights: [0.1],
  stateLimits: [Infinity, 2],
  inputLimits: [1],
};
