import type { KKTContext, KKTInfo, KKTMatrices } from "@mehrotra/core";
import type { Ordering } from "../ordering/order.js";
import { Pace } from "../ordering/pace.js";
import { defaultHeap, fill, type Workspace } from "../runtime/workspace.js";
import type { Form } from "../symbolic/form-cost.js";
import type { PanelKernels, Scheduler } from "./scheduler.js";
import { allocateStorage, type Storage } from "./storage.js";

export interface FactorOptions {
  readonly context?: KKTContext;
  /** "auto" is Wasm, with TypeScript where Wasm is refused. Both give the same bits. Default: "auto". */
  readonly kernels?: "auto" | "typescript";
  /** Default: the calling thread does it all. */
  readonly scheduler?: Scheduler;
}

/** About 10 ms. */
const WORK_BETWEEN_CHECKPOINTS = 1e8;

/** LDLᵀ of either form of the KKT matrix. The constructor analyses and allocates; nothing else does. */
export class Factorisation {
  readonly info: { -readonly [Key in keyof KKTInfo]: KKTInfo[Key] };
  private readonly matrices: KKTMatrices;
  private readonly workspace: Workspace<Storage>;
  private readonly factorPanels: () => void;

  constructor(form: Form, matrices: KKTMatrices, ordering: Ordering, { context, kernels, scheduler }: FactorOptions) {
    const heap = kernels === "typescript" ? undefined : (scheduler?.heap ?? defaultHeap());
    this.matrices = matrices;
    this.info = describe(form, matrices, ordering);
    const pace = new Pace(() => context?.checkpoint());
    pace.spend(ordering.nonzeros);
    this.workspace = allocateStorage(form, matrices, ordering, heap, scheduler?.threads ?? 1);
    const { factor, matrix } = this.workspace.data;
    try {
      this.load();
      pace.spend(matrix.rowColumn.length);
      this.workspace.kernels.buildStructure(factor.ref, matrix.ref);
      pace.spend(factor.rows.length);
    } catch (error) {
      this.dispose();
      throw error;
    }
    this.listTerms();
    this.factorPanels = (scheduler && this.planShared(scheduler)) ?? this.planAlone(context);
  }

  /** An input of `factor`: the diagonal to add, in the caller's order. */
  get diagonal(): Float64Array {
    return this.workspace.data.matrix.diagonal;
  }

  /** An input of `factor`, for the normal equations. */
  get theta(): Float64Array {
    return this.workspace.data.matrix.theta;
  }

  /** False where a pivot was not finite. */
  factor(): boolean {
    const { factor, matrix, scratch } = this.workspace.data;
    if (matrix.densePanels > 0) this.workspace.kernels.weighDenseColumns(factor.ref, matrix.ref, this.theta.length);
    for (const { repaired, failed } of scratch) repaired[0] = failed[0] = 0;
    this.factorPanels();
    let repairs = 0;
    let failures = 0;
    for (const { repaired, failed } of scratch) {
      repairs += repaired[0];
      failures += failed[0];
    }
    this.info.repairedPivots = repairs;
    return failures === 0;
  }

  solve(rhs: Float64Array, out: Float64Array): void {
    const { factor } = this.workspace.data;
    factor.vector.set(rhs);
    this.workspace.kernels.substitute(factor.ref);
    out.set(factor.vector);
  }

  refresh(): void {
    fill(this.workspace.data.A.values, this.matrices.A.values);
    fill(this.workspace.data.Q.values, this.matrices.Q?.values);
    this.load();
    this.listTerms();
  }

  dispose(): void {
    this.workspace.release();
  }

  private load(): void {
    const { kernels, data } = this.workspace;
    if (data.matrix.isProduct) kernels.loadProduct(data.factor.ref, data.matrix.ref, data.A.ref);
    else kernels.loadAugmented(data.factor.ref, data.matrix.ref, data.A.ref, data.Q.ref);
  }

  private listTerms(): void {
    const { factor, matrix, scratch } = this.workspace.data;
    if (matrix.listed) this.workspace.kernels.listTerms(factor.ref, matrix.ref, scratch[0].ref);
  }

  /** By panel. The result lives in the solves' work vector. */
  private estimateWork(): Float64Array {
    const { factor, matrix } = this.workspace.data;
    this.workspace.kernels.estimateWork(factor.ref, matrix.ref);
    return factor.work.subarray(0, factor.panels);
  }

  private planAlone(context: KKTContext | undefined): () => void {
    const { kernels, data } = this.workspace;
    const { factor, matrix, scratch } = data;
    const cuts = [0];
    if (context && (this.info.factorFlops as number) > WORK_BETWEEN_CHECKPOINTS) {
      const work = this.estimateWork();
      for (let panel = 0, sum = 0; panel < factor.panels - 1; panel++) {
        sum += work[panel];
        if (sum < WORK_BETWEEN_CHECKPOINTS) continue;
        cuts.push(panel + 1);
        sum = 0;
      }
    }
    cuts.push(factor.panels);
    return (): void => {
      for (let k = 1; k < cuts.length; k++) {
        if (k > 1) context?.checkpoint();
        kernels.factorPanels(factor.ref, matrix.ref, scratch[0].ref, cuts[k - 1], cuts[k]);
      }
    };
  }

  private planShared(scheduler: Scheduler): (() => void) | undefined {
    const { arena, data } = this.workspace;
    const address = (record: { ref: unknown }): number => record.ref as number;
    return (
      arena &&
      scheduler.plan({
        module: arena.module,
        memory: arena.memory,
        kernels: arena.kernels as unknown as PanelKernels,
        factor: address(data.factor),
        matrix: address(data.matrix),
        scratch: data.scratch.map(address),
        first: data.factor.first,
        height: data.factor.height,
        parent: data.factor.parent,
        work: this.estimateWork().slice(),
        updateStart: data.factor.updateStart,
        updateSource: data.factor.updateSource,
      })
    );
  }
}

function describe(form: Form, { A }: KKTMatrices, { flops, nonzeros }: Ordering): KKTInfo {
  let factorFlops = flops;
  let solveFlops = 4 * nonzeros;
  if (form === "normal") {
    for (let j = 0; j < A.columns; j++) factorFlops += (A.colStart[j + 1] - A.colStart[j]) ** 2;
    solveFlops += 4 * A.colStart[A.columns];
  }
  return { factorFlops, solveFlops, factorNonzeros: nonzeros, repairedPivots: 0 };
}
