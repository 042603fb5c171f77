import type { KKTBackend, KKTMatrices, KKTSolver } from "@mehrotra/core";
import type { Diagonals } from "./oracle.js";

/** The relative tolerance that every `solve` is given. */
const TOLERANCE = 1e-12;

type Inputs = Record<string, Int32Array | Float64Array>;

/** A solver under watch: each call is checked for changed inputs and for a malformed result. */
export class Probe {
  readonly solver: KKTSolver;
  readonly matrices: KKTMatrices;
  /** Solvers may keep the arrays given to `factor`, so those stay under watch. */
  private diagonals: Partial<Diagonals> = {};

  constructor(backend: KKTBackend, matrices: KKTMatrices) {
    this.matrices = matrices;
    this.solver = this.watch("create", {}, () => backend.create(matrices));
  }

  factor({ p, d }: Diagonals): boolean {
    this.diagonals = { p, d };
    const result: unknown = this.watch("factor", {}, () => this.solver.factor(p, d));
    if (typeof result !== "boolean") throw new Error(`factor must return true or false, but returned ${result}.`);
    return result;
  }

  solve(rhs: Float64Array): Float64Array {
    const out = new Float64Array(rhs.length).fill(Number.NaN);
    this.watch("solve", { rhs }, () => this.solver.solve(rhs, out, TOLERANCE));
    const at = out.findIndex((value) => !Number.isFinite(value));
    if (at >= 0) {
      throw new Error(`solve left ${out[at]} in out[${at}]. It must write every entry, whatever out held before.`);
    }
    return out;
  }

  refresh(): void {
    this.watch("refresh", {}, () => this.solver.refresh?.());
  }

  private watch<Result>(method: string, others: Inputs, call: () => Result): Result {
    const inputs: Inputs = { ...others, ...this.diagonals };
    for (const name of ["A", "Q"] as const) {
      const matrix = this.matrices[name];
      if (!matrix) continue;
      for (const part of ["colStart", "rowIndex", "values"] as const) inputs[`${name}.${part}`] = matrix[part];
    }
    const copies = Object.entries(inputs).map(([name, array]) => ({ name, array, copy: array.slice() }));
    let result: Result;
    try {
      result = call();
    } catch (cause) {
      throw new Error(`${method} threw: ${cause instanceof Error ? cause.message : cause}`, { cause });
    }
    for (const { name, array, copy } of copies) {
      const at = copy.findIndex((value, k) => value !== array[k]);
      if (at >= 0) throw new Error(`${method} changed its input: ${name}[${at}] was ${copy[at]} and is ${array[at]}.`);
    }
    return result;
  }
}

export function withProbe(backend: KKTBackend, matrices: KKTMatrices, use: (probe: Probe) => void): void {
  const probe = new Probe(backend, matrices);
  try {
    use(probe);
  } finally {
    probe.solver.dispose?.();
  }
}
