import { multiply, multiplyTransposed } from "../data/csc.js";
import type { Point } from "../data/solution.js";
import { clamp } from "../data/vectors.js";
import type { Form } from "./form.js";
import { Iterate } from "./iterate.js";

/** The least and the most that a point is pushed inside, as a share of its typical slack and multiplier. */
const LEAST_PUSH = 1e-4;
const MOST_PUSH = 0.1;

/**
 * An earlier solution, pushed off the bounds by about as much as it violates the new data: on the boundary, the
 * first steps would be blocked.
 */
export function warmStartingPoint(form: Form, previous: Point): Iterate {
  const { n, m, A, lower, upper, index, sign, value, objective, arena } = form;
  const point = new Iterate(form);
  const { v, x, y, s, z } = point;
  x.set(previous.x);
  y.set(previous.duals);
  multiply(A, x, v.subarray(n));
  const reducedCosts = arena.floats(n + m);
  const gradient = arena.floats(n);
  objective.evaluate(x, gradient);
  multiplyTransposed(A, y, reducedCosts);
  for (let j = 0; j < n; j++) reducedCosts[j] = gradient[j] - reducedCosts[j];
  reducedCosts.set(y, n);

  let violation = 0;
  let primalSize = 1e-30;
  let dualSize = 1e-30;
  for (let j = 0; j < n + m; j++) {
    const inside = clamp(v[j], lower[j], upper[j]);
    violation = Math.max(violation, Math.abs(inside - v[j]));
    v[j] = inside;
    primalSize += Math.abs(inside) / (n + m);
    dualSize += Math.abs(j < n ? gradient[j] : y[j - n]) / (n + m);
  }
  let mismatch = 0;
  for (let k = 0; k < index.length; k++) {
    s[k] = sign[k] * (v[index[k]] - value[k]);
    z[k] = Math.max(0, sign[k] * reducedCosts[index[k]]);
    mismatch = Math.max(mismatch, Math.min(s[k] / primalSize, z[k] / dualSize));
  }
  for (let j = 0; j < n + m; j++) {
    const lacksBound = reducedCosts[j] > 0 ? lower[j] === -Infinity : upper[j] === Infinity;
    if (lacksBound) mismatch = Math.max(mismatch, Math.abs(reducedCosts[j]) / dualSize);
  }

  const push = clamp(Math.max(violation / primalSize, mismatch), LEAST_PUSH, MOST_PUSH);
  const mu = push * push * primalSize * dualSize;
  for (let k = 0; k < index.length; k++) {
    // The larger of each pair stays, and the smaller is raised to the product μ.
    if (s[k] / primalSize >= z[k] / dualSize) {
      s[k] = Math.max(s[k], push * primalSize);
      z[k] = mu / s[k];
    } else {
      z[k] = Math.max(z[k], push * dualSize);
      s[k] = mu / z[k];
    }
  }
  return point;
}
