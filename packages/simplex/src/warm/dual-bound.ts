import type { PackedVector } from "../lu/storage.js";
import { FAR, type Vertex } from "./vertex.js";

/** The rounding of a long sum, as a share of its terms. */
const ROUNDING = 1e-15;
/** A proof of infeasibility must hold as it stands for every point within this distance of the present one. */
const LEAST_REACH = 1e7;

/**
 * What any row multipliers y prove, however they were found (Neumaier and Shcherbina 2004): every point of the rows has
 * `cost'x ≥ constant + slope'x`, where `slope = cost - A'y`. It is summed from the data, never from the factors.
 */
export class DualBound {
  /** By variable; that of a slack is its row's multiplier. */
  readonly slope: Float64Array;
  constant = 0.5;
  /** The least of the right-hand side within the bounds, less the rounding. */
  value = 0.5;
  /** A slope this small is rounding. Towards an absent bound it is charged only for a move as large as the value. */
  noise = 0.5;

  constructor(private readonly vertex: Vertex) {
    this.slope = new Float64Array(vertex.x.length);
  }

  /** With no `cost`, a positive value proves that the rows have no point. */
  evaluate({ count, index, value }: PackedVector, sign: number, cost?: Float64Array): void {
    const { slope } = this;
    const { x, lower, upper, program, lu } = this.vertex;
    const { colStart: rowStart, rowIndex: columnOf, values, rows: columns } = program.byRow;
    if (cost) slope.set(cost);
    else slope.fill(0);
    let largest = 0;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      const y = sign * value[k];
      largest = Math.max(largest, Math.abs(y));
      slope[columns + i] = y;
      for (let e = rowStart[i], end = rowStart[i + 1]; e < end; e++) slope[columnOf[e]] -= y * values[e];
    }
    const noise = cost ? 1e-11 + 1e-14 * largest : 1e-13 * largest;
    const reach = cost ? 0 : LEAST_REACH;
    let constant = 0;
    let least = 0;
    let mass = 0;
    for (let j = 0; j < slope.length; j++) {
      const rate = slope[j];
      if (rate === 0) continue;
      const side = rate > 0 ? lower[j] : upper[j];
      // What a basic variable is left with is the error of the solve, which is larger.
      if (Math.abs(side) > FAR && Math.abs(rate) <= (lu.slotOf[j] >= 0 ? 100 * noise : noise)) {
        constant += rate * x[j] - Math.abs(rate) * (Math.abs(x[j]) + reach);
        slope[j] = 0;
        continue;
      }
      mass += Math.abs(rate * side);
      if (j < columns) least += rate * side;
      else constant += rate * side;
    }
    this.noise = noise;
    this.constant = constant - (cost ? ROUNDING : 10 * ROUNDING) * mass;
    this.value = mass < Infinity ? this.constant + least : -Infinity;
  }
}
