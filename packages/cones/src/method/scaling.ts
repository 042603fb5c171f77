import { clamp, type Int, larger, type Real } from "@mehrotra/core";

/** As for the bounds, eigenvalues of a product within these multiples of σμ are left alone. */
const LOWEST_PRODUCT = 0.1;
const HIGHEST_PRODUCT = 10;

/**
 * The Nesterov–Todd scaling of every cone: Nesterov and Todd (1997), Math. Oper. Res. 22(1).
 *
 * Turned by its `axes`, a cone is 2ab ≥ ‖t‖², with the identity e = (1, 1, 0). Its scaling is x = G s and
 * multipliers = G⁻ᵀ z, where G = T diag(scale) is the triangular map of the cone onto itself that makes s = z:
 *
 *     T (a, b, t) = (a,  b + u't + ½‖u‖² a,  t + u a)
 *
 * So the step in T⁻¹x has the diagonal weights 1 / scale², as for bounds, and the matrix AT. With the larger of a and b
 * taken first, ‖u‖² ≤ 2. Between steps s and z stay in the scaled space, far from its boundary, where nothing cancels.
 */
export class Scaling {
  /** Where each cone begins in s and z, by which the next three are indexed too. */
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly scale: Float64Array;
  /** ½‖u‖², nothing, then u. */
  readonly shear: Float64Array;
  /** For each cone, a and then b in terms of its first two members. */
  readonly axes: Float64Array;
  /** A, with zeros wherever AT may have an entry. */
  readonly colStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly entries: Float64Array;
  /** The columns of A for a and for b, in full. Zero between uses. */
  private readonly forA: Float64Array;
  private readonly forB: Float64Array;

  constructor(cones: Int, pairs: Int, columns: Int, rows: Int, entries: Int) {
    this.start = new Int32Array(cones + 1);
    this.column = new Int32Array(pairs);
    this.scale = new Float64Array(pairs);
    this.shear = new Float64Array(pairs);
    this.axes = new Float64Array(4 * cones);
    this.colStart = new Int32Array(columns + 1);
    this.rowIndex = new Int32Array(entries);
    this.entries = new Float64Array(entries);
    this.forA = new Float64Array(rows);
    this.forB = new Float64Array(rows);
  }

  /** Finds the scaling of a moved (s, z), writes the members' x, and takes their multipliers from the reduced costs. */
  rescale(s: Float64Array, z: Float64Array, x: Float64Array, reducedCosts: Float64Array): void {
    const { start, column, scale, shear, axes } = this;
    for (let c = 0, count = start.length - 1; c < count; c++) {
      const a = start[c];
      const b = a + 1;
      const end = start[c + 1];
      const eta = Math.sqrt(scale[a] * scale[b]);
      let sDet = 2 * s[a] * s[b];
      let zDet = 2 * z[a] * z[b];
      let product = s[a] * z[a] + s[b] * z[b];
      let sA = scale[a] * s[a];
      let sB = scale[b] * s[b] + shear[a] * sA;
      let zB = z[b] / scale[b];
      let zA = z[a] / scale[a] + shear[a] * zB;
      for (let k = a + 2; k < end; k++) {
        const sT = s[k] * eta;
        const zT = z[k] / eta;
        sDet -= s[k] * s[k];
        zDet -= z[k] * z[k];
        product += s[k] * z[k];
        sB += shear[k] * sT;
        zA -= shear[k] * zT;
        s[k] = sT + shear[k] * sA;
        z[k] = zT - shear[k] * zB;
        x[column[k]] = s[k];
        reducedCosts[column[k]] -= z[k];
      }
      const sRoot = Math.sqrt(sDet) * eta;
      const zRoot = Math.sqrt(zDet) / eta;
      const wA = sA / sRoot + zB / zRoot;
      const wB = sB / sRoot + zA / zRoot;
      for (let l = 0, at = 4 * c; l < 2; l++, at++) {
        const onA = axes[at];
        const onB = axes[at + 2];
        x[column[a + l]] = onA * sA + onB * sB;
        reducedCosts[column[a + l]] -= onA * zA + onB * zB;
        axes[at] = wB > wA ? onB : onA;
        axes[at + 2] = wB > wA ? onA : onB;
      }
      if (wB > wA) {
        sA = sB;
        zB = zA;
      }
      const pivot = larger(wA, wB);
      const size = Math.sqrt(sRoot / zRoot);
      const stretch = pivot / Math.sqrt(1 + product / (sRoot * zRoot));
      let squares: Real = 0;
      for (let k = a + 2; k < end; k++) {
        const u = (s[k] / sRoot - z[k] / zRoot) / pivot;
        squares += u * u;
        shear[k] = u;
        scale[k] = size;
        z[k] = size * (z[k] + u * zB);
        s[k] = z[k];
      }
      shear[a] = squares / 2;
      scale[a] = size * stretch;
      scale[b] = size / stretch;
      s[a] = sA / scale[a];
      z[a] = s[a];
      z[b] = zB * scale[b];
      s[b] = z[b];
    }
  }

  /** Writes the members' weights and their columns of AT. */
  weigh(diagonal: Float64Array, values: Float64Array): void {
    const { start, column, scale, shear, axes, colStart, rowIndex, entries, forA, forB } = this;
    for (let c = 0, count = start.length - 1; c < count; c++) {
      const a = start[c];
      for (let k = a, end = start[c + 1]; k < end; k++) {
        const j = column[k];
        const last = colStart[j + 1];
        const u = shear[k];
        diagonal[j] = 1 / (scale[k] * scale[k]);
        if (k < a + 2) {
          for (let e = colStart[j]; e < last; e++) {
            forA[rowIndex[e]] += axes[4 * c + k - a] * entries[e];
            forB[rowIndex[e]] += axes[4 * c + k - a + 2] * entries[e];
          }
        } else {
          for (let e = colStart[j]; e < last; e++) {
            forA[rowIndex[e]] += u * entries[e];
            values[e] = entries[e] + u * forB[rowIndex[e]];
          }
        }
      }
      for (let e = colStart[column[a + 1]], last = colStart[column[a + 1] + 1]; e < last; e++) {
        values[e] = forB[rowIndex[e]];
      }
      for (let e = colStart[column[a]], last = colStart[column[a] + 1]; e < last; e++) {
        const i = rowIndex[e];
        values[e] = forA[i] + shear[a] * forB[i];
        forA[i] = 0;
        forB[i] = 0;
      }
    }
  }

  /** Turns the members' dual residuals r into T'r - target / scale. A cone's target is for Δs + Δz. */
  fold(target: Float64Array, rhs: Float64Array): void {
    const { start, column, scale, shear, axes } = this;
    for (let c = 0, count = start.length - 1; c < count; c++) {
      const a = start[c];
      const first = rhs[column[a]];
      const second = rhs[column[a + 1]];
      const rB = axes[4 * c + 2] * first + axes[4 * c + 3] * second;
      let rA = axes[4 * c] * first + axes[4 * c + 1] * second + shear[a] * rB;
      for (let k = a + 2, end = start[c + 1]; k < end; k++) {
        rA += shear[k] * rhs[column[k]];
        rhs[column[k]] += shear[k] * rB - target[k] / scale[k];
      }
      rhs[column[a]] = rA - target[a] / scale[a];
      rhs[column[a + 1]] = rB - target[a + 1] / scale[a + 1];
    }
  }

  /** Given T⁻¹Δx in the place of Δx, fills in Δx, Δs and Δz. */
  unfold(target: Float64Array, dx: Float64Array, ds: Float64Array, dz: Float64Array): void {
    const { start, column, scale, shear, axes } = this;
    for (let c = 0, count = start.length - 1; c < count; c++) {
      const a = start[c];
      const dA = dx[column[a]];
      let dB = dx[column[a + 1]] + shear[a] * dA;
      for (let k = a, end = start[c + 1]; k < end; k++) {
        const change = dx[column[k]];
        ds[k] = change / scale[k];
        dz[k] = target[k] - ds[k];
        if (k < a + 2) continue;
        dB += shear[k] * change;
        dx[column[k]] = change + shear[k] * dA;
      }
      dx[column[a]] = axes[4 * c] * dA + axes[4 * c + 2] * dB;
      dx[column[a + 1]] = axes[4 * c + 1] * dA + axes[4 * c + 3] * dB;
    }
  }

  /** One over the step along d at which s first leaves a cone. 0 where it never does. */
  steepness(s: Float64Array, d: Float64Array): Real {
    const { start } = this;
    let most: Real = 0;
    for (let c = 0, count = start.length - 1; c < count; c++) {
      const a = start[c];
      let constant = 2 * s[a] * s[a + 1];
      let linear = s[a] * d[a + 1] + s[a + 1] * d[a];
      let square = 2 * d[a] * d[a + 1];
      for (let k = a + 2, end = start[c + 1]; k < end; k++) {
        constant -= s[k] * s[k];
        linear -= s[k] * d[k];
        square -= d[k] * d[k];
      }
      most = larger(most, (Math.sqrt(larger(linear * linear - constant * square, 0)) - linear) / constant);
    }
    return most;
  }

  aimAtZero(s: Float64Array, target: Float64Array): void {
    for (let k = this.start[0], count = s.length; k < count; k++) target[k] = -s[k];
  }

  /**
   * With p = (kept s + primal Δs)∘(kept s + dual Δz), sets `target` to what changes s∘z by `level` e - p, less `base`.
   * Where `kept` is 1 and not 0, `base` is added, and only eigenvalues of p far from the level are moved towards it.
   */
  aim(
    s: Float64Array,
    ds: Float64Array,
    dz: Float64Array,
    kept: Real,
    primal: Real,
    dual: Real,
    level: Real,
    base: Float64Array,
    target: Float64Array,
  ): void {
    const { start } = this;
    for (let c = 0, count = start.length - 1; c < count; c++) {
      const a = start[c];
      const b = a + 1;
      const end = start[c + 1];
      const sA = kept * s[a] + primal * ds[a];
      const sB = kept * s[b] + primal * ds[b];
      const zA = kept * s[a] + dual * dz[a];
      const zB = kept * s[b] + dual * dz[b];
      let inner: Real = 0;
      let squares: Real = 0;
      let overlap: Real = 0;
      let own: Real = 0;
      for (let k = a + 2; k < end; k++) {
        const sT = kept * s[k] + primal * ds[k];
        const zT = kept * s[k] + dual * dz[k];
        const pT = ((sA + sB) * zT + (zA + zB) * sT) / 2;
        target[k] = pT;
        inner += sT * zT;
        squares += pT * pT;
        overlap += pT * s[k];
        own += s[k] * s[k];
      }
      // p has the eigenvalues mean ± radius. The change wanted is shift e + gain (p - mean e).
      const mean = (sA * zA + sB * zB + inner) / 2;
      const half = (sA * zA - sB * zB) / 2;
      let shift = level - mean;
      let gain: Real = -1;
      if (kept > 0) {
        const radius = Math.sqrt(half * half + squares / 2);
        const upper = towards(level, mean + radius);
        const lower = towards(level, mean - radius);
        shift = (upper + lower) / 2;
        gain = radius > 0 ? (upper - lower) / (2 * radius) : 0;
      }
      // Solve s∘q = change.
      const onA = shift + gain * half;
      const onB = shift - gain * half;
      const trace = s[a] + s[b];
      const twice = 2 * s[a] * s[b];
      const cross = (twice * gain * overlap - own * (s[b] * onA + s[a] * onB)) / (trace * (twice - own));
      const qA = (onA - cross) / s[a];
      const qB = (onB - cross) / s[b];
      const sign = 2 * kept - 1;
      target[a] = sign * base[a] + qA;
      target[b] = sign * base[b] + qB;
      for (let k = a + 2; k < end; k++) target[k] = sign * base[k] + (2 * gain * target[k] - (qA + qB) * s[k]) / trace;
    }
  }
}

/** @inline */
function towards(level: Real, product: Real): Real {
  const highest = HIGHEST_PRODUCT * level;
  return larger(clamp(product, LOWEST_PRODUCT * level, highest) - product, -highest);
}
