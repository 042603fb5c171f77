import { larger, type Real, smaller, toReal } from "../runtime/machine.js";
import { clamp } from "../runtime/vectors.js";
import type { Form } from "./form.js";
import type { Direction, Iterate } from "./iterate.js";

/** Products within these multiples of σμ are left alone. */
const LOWEST_PRODUCT = 0.1;
const HIGHEST_PRODUCT = 10;
/** The least and the most of the way to the boundary that a step goes. */
const LEAST_SHARE = 0.9;
const MOST_SHARE = 0.99999999;
/** The blocking pair keeps a product of this much of the mean. */
const BLOCKING_PRODUCT = 0.1;

/** The complementary pairs (s, z) of the bounds: where their products should go, and how far they may step. */
export class Bounds {
  /** What `chooseSteps` found. */
  primal: Real = 1;
  dual: Real = 1;
  private readonly form: Form;
  private readonly point: Iterate;

  constructor(form: Form, point: Iterate) {
    this.form = form;
    this.point = point;
  }

  /** The predictor aims at sz = 0. */
  aimAtOptimum(direction: Direction): void {
    const { s, z } = this.point;
    const { target } = direction;
    for (let k = 0, count = this.form.index.length; k < count; k++) target[k] = -s[k] * z[k];
  }

  /** The corrector aims at sz = σμ, allowing for the product ΔsΔz that the predictor left out. */
  aimAtCentre(predictor: Direction, sigmaMu: Real, direction: Direction): void {
    const { s, z } = this.point;
    const { s: ds, z: dz } = predictor;
    const { target } = direction;
    for (let k = 0, count = this.form.index.length; k < count; k++) target[k] = sigmaMu - s[k] * z[k] - ds[k] * dz[k];
  }

  /** Adds to a direction's target whatever would bring the products at a longer step back towards σμ. */
  aimAtOutliers(direction: Direction, gain: Real, sigmaMu: Real, trial: Direction): void {
    const { s, z } = this.point;
    const { s: ds, z: dz, target } = direction;
    const { target: corrected } = trial;
    const primal = smaller(1, direction.primal + gain);
    const dual = smaller(1, direction.dual + gain);
    const lowest = LOWEST_PRODUCT * sigmaMu;
    const highest = HIGHEST_PRODUCT * sigmaMu;
    for (let k = 0, count = this.form.index.length; k < count; k++) {
      const product = (s[k] + primal * ds[k]) * (z[k] + dual * dz[k]);
      corrected[k] = target[k] + larger(clamp(product, lowest, highest) - product, -highest);
    }
  }

  /** The mean product sz after a direction's longest steps. */
  muAfter(direction: Direction): Real {
    const { s, z } = this.point;
    const { s: ds, z: dz, primal, dual } = direction;
    let sum: Real = 0;
    for (let k = 0, count = s.length; k < count; k++) sum += (s[k] + primal * ds[k]) * (z[k] + dual * dz[k]);
    return larger(sum, 0) / larger(toReal(this.form.degree), 1);
  }

  /** Stops short of the boundary by just enough to keep the blocking pair central. Mehrotra (1992), section 6. */
  chooseSteps(direction: Direction): void {
    const { s, z } = this.point;
    const { primal, dual, primalBlocker: p, dualBlocker: d } = direction;
    const product = BLOCKING_PRODUCT * this.muAfter(direction);
    this.primal = p < 0 ? primal : primal * share(product, s[p], z[p] + dual * direction.z[p]);
    this.dual = d < 0 ? dual : dual * share(product, z[d], s[d] + primal * direction.s[d]);
  }
}

function share(product: Real, blocking: Real, partner: Real): Real {
  return partner > 0 ? clamp(1 - product / (blocking * partner), LEAST_SHARE, MOST_SHARE) : LEAST_SHARE;
}
