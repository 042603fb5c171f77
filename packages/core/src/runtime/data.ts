import type { Int, Real } from "./machine.js";
import { Sparse } from "./sparse.js";

/** A `Problem` that kernels can reach. Its variables are the n columns and then the activities of the m rows. */
export class Data {
  readonly n: Int;
  readonly m: Int;
  readonly A: Sparse;
  /** Without entries in a linear program. */
  readonly Q: Sparse;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  offset: Real = 0;
  /** 1 to minimise, -1 to maximise. */
  sense: Real = 1;

  constructor(n: Int, m: Int, entries: Int, hessianEntries: Int) {
    this.n = n;
    this.m = m;
    this.A = blank(m, n, entries);
    this.Q = blank(n, n, hessianEntries);
    this.cost = new Float64Array(n);
    this.lower = new Float64Array(n + m);
    this.upper = new Float64Array(n + m);
  }
}

function blank(rows: Int, columns: Int, entries: Int): Sparse {
  return new Sparse(rows, columns, new Int32Array(columns + 1), new Int32Array(entries), new Float64Array(entries));
}
