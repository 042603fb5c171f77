import type { Int, Real } from "@mehrotra/core";

/** A matrix T = B⁻¹N that is never formed: N by columns, and B⁻¹ as a list of row operations. */
export class Tableau {
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Operation e takes `multiple[e]` times row `source[e]` from row `target[e]`. */
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly multiple: Float64Array;
  operations: Int = 0;
  readonly y: Float64Array;
  readonly v: Float64Array;
  readonly image: Float64Array;

  constructor(rows: Int, columns: Int, entries: Int, operations: Int) {
    this.start = new Int32Array(columns + 1);
    this.index = new Int32Array(entries);
    this.value = new Float64Array(entries);
    this.source = new Int32Array(operations);
    this.target = new Int32Array(operations);
    this.multiple = new Float64Array(operations);
    this.y = new Float64Array(rows);
    this.v = new Float64Array(columns);
    this.image = new Float64Array(rows);
  }

  /** Sets y = B⁻ᵀy, then v = Nᵀy - share v, then image = B⁻¹(image + Nv). Returns vᵀv. */
  multiply(share: Real): Real {
    const { start, index, value, source, target, multiple, operations, y, v, image } = this;
    let squares: Real = 0;
    for (let e = operations - 1; e >= 0; e--) y[source[e]] -= multiple[e] * y[target[e]];
    for (let c = 0, count = v.length; c < count; c++) {
      const end = start[c + 1];
      let sum = -share * v[c];
      for (let e = start[c]; e < end; e++) sum += value[e] * y[index[e]];
      for (let e = start[c]; e < end; e++) image[index[e]] += sum * value[e];
      v[c] = sum;
      squares += sum * sum;
    }
    for (let e = 0; e < operations; e++) image[target[e]] -= multiple[e] * image[source[e]];
    return squares;
  }
}
