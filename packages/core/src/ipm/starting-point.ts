import { multiply } from "../data/csc.js";
import { clamp } from "../data/vectors.js";
import type { LinearSystem } from "../kkt/linear-system.js";
import { type Form, ROUNDING_RESIDUE } from "./form.js";
import { Iterate } from "./iterate.js";
import { factoriseWeights } from "./newton.js";

/** A slack this many times the size of the point belongs to a bound that is there in name only. */
const DISTANT = 1e3;
/** Even a point that is inside its bounds moves in by this share of its size. */
const LEAST_SHIFT = 1e-4;

/** Least-squares solutions of the primal and the dual equations, shifted inside the bounds. Mehrotra (1992), section 7. */
export function startingPoint(form: Form, system: LinearSystem): Iterate {
  const point = new Iterate(form);
  const theta = form.arena.floats(form.n + form.m).fill(1);
  system.primalError = Infinity;
  system.dualError = Infinity;
  system.regularisation.reset(1);
  factoriseWeights(form, theta, system);
  const out = form.arena.floats(form.n + form.m);
  solvePrimal(form, system, point, out);
  solveDual(form, system, point, out);
  shiftInside(form, point);
  return point;
}

/** The least change that makes Ax = w, from the point of the bounds nearest to zero. */
function solvePrimal(form: Form, system: LinearSystem, { v, y: activity }: Iterate, out: Float64Array): void {
  const { n, m, A, lower, upper } = form;
  const { rhs, diagonal } = system;
  for (let j = 0; j < n + m; j++) v[j] = clamp(0, lower[j], upper[j]);
  multiply(A, v, activity);
  rhs.fill(0);
  for (let i = 0; i < m; i++) rhs[n + i] = v[n + i] - activity[i];
  system.solve(out);
  for (let j = 0; j < n; j++) v[j] += out[j];
  for (let j = n; j < n + m; j++) if (lower[j] !== upper[j]) v[j] -= diagonal[j] * out[j];
}

/** The y that leaves the least for the bounds' multipliers to make up. */
function solveDual(form: Form, system: LinearSystem, point: Iterate, out: Float64Array): void {
  const { n, m, A, index, sign, objective } = form;
  const { rhs } = system;
  const { y, z } = point;
  rhs.fill(0);
  objective.evaluate(point.x, rhs.subarray(0, n));
  system.solve(out);
  for (let i = 0; i < m; i++) y[i] = out[n + i];
  for (let k = 0; k < index.length; k++) {
    const j = index[k];
    let reducedCost = j < n ? rhs[j] : y[j - n];
    if (j < n)
      for (let at = A.colStart[j]; at < A.colStart[j + 1]; at++) reducedCost -= A.values[at] * y[A.rowIndex[at]];
    const isBoxed = index[k - 1] === j || index[k + 1] === j;
    z[k] = isBoxed ? Math.max(0, sign[k] * reducedCost) : sign[k] * reducedCost;
  }
}

function shiftInside({ index, sign, value }: Form, { v, y, s, z }: Iterate): void {
  const count = index.length;
  let pointSize = 0;
  for (let j = 0; j < v.length; j++) pointSize = Math.max(pointSize, Math.abs(v[j]));
  let multiplierSize = 0;
  for (let i = 0; i < y.length; i++) multiplierSize = Math.max(multiplierSize, Math.abs(y[i]));
  let primalShift = 0;
  let dualShift = 0;
  let nearest = Infinity;
  for (let k = 0; k < count; k++) {
    s[k] = sign[k] * (v[index[k]] - value[k]);
    primalShift = Math.max(primalShift, -1.5 * s[k]);
    dualShift = Math.max(dualShift, -1.5 * z[k]);
    multiplierSize = Math.max(multiplierSize, Math.abs(z[k]));
    if (s[k] > ROUNDING_RESIDUE) nearest = Math.min(nearest, s[k]);
  }
  // With b = 0 or c = 0 the least-squares point is zero, and says nothing of scale.
  if (pointSize < ROUNDING_RESIDUE) pointSize = nearest < 1e6 ? nearest : 1;
  primalShift = Math.max(primalShift, LEAST_SHIFT * pointSize);
  dualShift = Math.max(dualShift, multiplierSize > ROUNDING_RESIDUE ? LEAST_SHIFT * multiplierSize : 1);

  const farthest = DISTANT * pointSize;
  let products = 0;
  let slacks = 0;
  let multipliers = 0;
  for (let k = 0; k < count; k++) {
    const slack = Math.min(s[k], farthest) + primalShift;
    products += slack * (z[k] + dualShift);
    slacks += slack;
    multipliers += z[k] + dualShift;
  }
  primalShift += (0.5 * products) / multipliers;
  dualShift += (0.5 * products) / slacks;
  for (let k = 0; k < count; k++) {
    z[k] = (z[k] + dualShift) * (s[k] > farthest ? farthest / s[k] : 1);
    s[k] += primalShift;
    // With one bound, v can follow its slack, and then never leaves the bound's side.
    const j = index[k];
    if (index[k - 1] !== j && index[k + 1] !== j) v[j] += sign[k] * primalShift;
  }
}
