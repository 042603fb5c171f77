import type { CscMatrix } from "@mehrotra/core";
import { ActiveMatrix } from "./active-matrix.js";
import { Elimination } from "./elimination.js";
import { MarkowitzSearch } from "./markowitz.js";
import { Singletons } from "./singletons.js";

export interface Pivoting {
  /** The least share of its column's largest entry that a pivot may have. */
  readonly threshold: number;
  /** Falling sizes: no pivot below one is taken while any above it is left, and none below the last. */
  readonly floors: readonly number[];
}

/** Sparse Gaussian elimination on any number of a matrix's columns. It stops at their numerical rank. */
export class Factorizer {
  readonly record: Elimination;
  private readonly matrix: CscMatrix;
  private readonly singletons: Singletons;
  private readonly active: ActiveMatrix;
  private readonly search: MarkowitzSearch;

  constructor(matrix: CscMatrix, mostCandidates: number, expectedEntries: number) {
    this.matrix = matrix;
    this.record = new Elimination(matrix.rows, mostCandidates, expectedEntries);
    this.singletons = new Singletons(matrix, mostCandidates, expectedEntries);
    this.active = new ActiveMatrix(this.singletons);
    this.search = new MarkowitzSearch(this.active);
  }

  /** The entries that the part still to be eliminated has room for. */
  get room(): number {
    return this.active.entryRow.length;
  }

  /** `checkpoint` is called now and then, and may throw. */
  eliminate(candidates: Int32Array, { threshold, floors }: Pivoting, checkpoint: () => void): void {
    const { record, active, search } = this;
    const mostSteps = Math.min(this.matrix.rows, candidates.length);
    record.reset();
    this.singletons.eliminate(candidates, floors[0], record);
    if (record.steps === mostSteps) return;
    active.load(this.matrix, candidates, record);
    search.threshold = threshold;
    for (let k = 0; k < floors.length && record.steps < mostSteps; k++) {
      search.floor = floors[k];
      active.listAll(candidates.length);
      while (search.find()) {
        active.eliminate(search.row, search.column, record);
        checkpoint();
      }
    }
  }
}
