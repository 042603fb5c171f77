import { larger, type Real, smaller, toReal } from "../runtime/machine.js";
import { clamp } from "../runtime/vectors.js";
import type { Form } from "./form.js";
import type { Iterate } from "./iterate.js";
import type { Residuals } from "./residuals.js";

/** The least and the most that a point is pushed inside, as a share of its typical slack and multiplier. */
const LEAST_PUSH = 1e-4;
const MOST_PUSH = 0.1;

/** How far s and z were moved inside. */
export class Shifts {
  primalShift: Real = 0;
  dualShift: Real = 0;
}

/**
 * Pushes an earlier solution, given in x and y with its gradient, off the bounds by about as much as it violates the
 * new data: on the boundary, the first steps would be blocked.
 */
export function pushInside(form: Form, point: Iterate, residuals: Residuals, start: Shifts): void {
  const { n, m, index, sign, value } = form;
  const { lower, upper } = form.data;
  const { v, y, s, z } = point;
  const { primal, gradient, dual: reducedCosts } = residuals;
  for (let j = n; j < n + m; j++) v[j] = 0;
  residuals.multiply();

  let violation: Real = 0;
  let primalSize = LEAST_PUSH * form.magnitudes.amount;
  let dualSize = LEAST_PUSH * form.magnitudes.price;
  for (let j = 0; j < n + m; j++) {
    const given = j < n ? v[j] : -primal[j - n];
    v[j] = clamp(given, lower[j], upper[j]);
    violation = larger(violation, Math.abs(v[j] - given));
    primalSize += Math.abs(v[j]) / toReal(n + m);
    dualSize += Math.abs(j < n ? gradient[j] : y[j - n]) / toReal(n + m);
  }
  let mismatch = violation / primalSize;
  for (let k = 0, count = index.length; k < count; k++) {
    s[k] = sign[k] * (v[index[k]] - value[k]);
    z[k] = larger(0, sign[k] * reducedCosts[index[k]]);
    mismatch = larger(mismatch, smaller(s[k] / primalSize, z[k] / dualSize));
  }
  for (let j = 0; j < n + m; j++) {
    const lacksBound = reducedCosts[j] > 0 ? lower[j] === -Infinity : upper[j] === Infinity;
    if (lacksBound) mismatch = larger(mismatch, Math.abs(reducedCosts[j]) / dualSize);
  }

  const push = clamp(mismatch, LEAST_PUSH, MOST_PUSH);
  start.primalShift = push * primalSize;
  start.dualShift = push * dualSize;
  const mu = push * push * primalSize * dualSize;
  for (let k = 0, count = index.length; k < count; k++) {
    // The larger of each pair stays, and the smaller is raised to the product μ.
    if (s[k] / primalSize >= z[k] / dualSize) {
      s[k] = larger(s[k], push * primalSize);
      z[k] = mu / s[k];
    } else {
      z[k] = larger(z[k], push * dualSize);
      s[k] = mu / z[k];
    }
  }
}
