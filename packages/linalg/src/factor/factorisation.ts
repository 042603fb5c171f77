import { copy, defaultHeap, entriesOf, type KKTContext, type KKTInfo, type KKTMatrices } from "@mehrotra/core";
import type { Elimination } from "../kernels/elimination.js";
import type { Ordering } from "../ordering/order.js";
import { Pace } from "../ordering/pace.js";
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

/**
 * LDLᵀ of the normal equations, AΘAᵀ + diag d with Θ = (Q + diag p)⁻¹, or of the augmented system. The constructor
 * analyses and allocates; nothing else does.
 */
export class Factorisation {
  readonly info: KKTInfo;
  private readonly storage: Storage;
  private readonly diagonal: Float64Array;
  private readonly factorPanels: () => void;

  constructor(
    form: Form,
    private readonly matrices: KKTMatrices,
    ordering: Ordering,
    { context, kernels, scheduler }: FactorOptions = {},
  ) {
    const heap = kernels === "typescript" ? null : (scheduler?.heap.arenas ?? defaultHeap);
    const { flops, nonzeros } = ordering;
    const pace = new Pace(context ?? { checkpoint(): void {} });
    pace.spend(nonzeros);
    this.storage = allocateStorage(form, matrices, ordering, heap, scheduler?.threads ?? 1);
    const { ldl, products } = this.storage;
    const solveFlops = 4 * (nonzeros + (form === "normal" ? entriesOf(matrices.A) : 0));
    this.info = { factorFlops: flops + products, solveFlops, factorNonzeros: nonzeros, repairedPivots: 0 };
    this.diagonal = ldl.matrix.diagonal;
    try {
      ldl.load();
      pace.spend(entriesOf(matrices.A));
      ldl.findStructure();
      pace.spend(nonzeros);
    } catch (error) {
      this.dispose();
      throw error;
    }
    ldl.findTerms();
    this.factorPanels = (scheduler && this.planShared(scheduler)) ?? this.planAlone(context);
  }

  /** Where the steps of a solve work: (f, g) on the way in, and (x, y) on the way out. */
  get vector(): Float64Array {
    this.storage.space.requireHeld();
    return this.storage.elimination.vector;
  }

  /** Forms the matrix and factorises it. False where a pivot was not finite. */
  factor(p: Float64Array, d: Float64Array): boolean {
    const { space, elimination, ldl, scratch } = this.storage;
    space.requireHeld();
    elimination.theta.set(p);
    this.diagonal.set(d, this.diagonal.length - d.length);
    ldl.weigh();
    for (const own of scratch) own.repaired = own.failed = 0;
    this.factorPanels();
    let repairs = 0;
    let failures = 0;
    for (const { repaired, failed } of scratch) {
      repairs += repaired;
      failures += failed;
    }
    (this.info as { repairedPivots: number }).repairedPivots = repairs;
    return failures === 0;
  }

  /** For the normal equations: (f, g) becomes (f, g + AΘf). */
  eliminateColumns(): void {
    this.storage.elimination.eliminateColumns();
  }

  /** Solves with the factor: for y alone in the normal equations, and otherwise for all of the vector. */
  substitute(): void {
    this.storage.ldl.substitute();
  }

  /** For the normal equations: (f, y) becomes (Θ(Aᵀy - f), y). */
  recoverColumns(): void {
    this.storage.elimination.recoverColumns();
  }

  /** Takes up values of A and Q that were overwritten in place. */
  refresh(): void {
    const { space, elimination, ldl } = this.storage;
    space.requireHeld();
    copyValues(elimination, this.matrices);
    ldl.load();
    ldl.findTerms();
  }

  dispose(): void {
    this.storage.space.release();
  }

  private planAlone(context: KKTContext | undefined): () => void {
    const { ldl } = this.storage;
    const { panels } = ldl.factor;
    const cuts = [0];
    if (context && (this.info.factorFlops as number) > WORK_BETWEEN_CHECKPOINTS) {
      const work = ldl.estimateWork();
      for (let panel = 0, sum = 0; panel < panels - 1; panel++) {
        sum += work[panel];
        if (sum < WORK_BETWEEN_CHECKPOINTS) continue;
        cuts.push(panel + 1);
        sum = 0;
      }
    }
    cuts.push(panels);
    return (): void => {
      for (let k = 1; k < cuts.length; k++) {
        if (k > 1) context?.checkpoint();
        ldl.factorRange(cuts[k - 1], cuts[k]);
      }
    };
  }

  private planShared(scheduler: Scheduler): (() => void) | undefined {
    const { space, ldl, scratch } = this.storage;
    if (!space.arena || !space.compiled) return undefined;
    const { factor, matrix } = ldl;
    const address = (standIn: object): number => (standIn as { address: number }).address;
    return scheduler.plan({
      module: space.compiled.module,
      memory: space.arena.memory,
      kernels: space.enter() as unknown as PanelKernels,
      factor: address(factor),
      matrix: address(matrix),
      scratch: scratch.map(address),
      first: factor.first.subarray(0, factor.height.length + 1),
      height: factor.height,
      parent: factor.parent,
      work: ldl.estimateWork().slice(0, factor.panels),
      updateStart: factor.updateStart,
      updateSource: factor.updateSource,
    });
  }
}

/** @internal */
export function copyValues(target: Elimination, { A, Q }: KKTMatrices): void {
  copy(target.A.values, A.values);
  if (Q) copy(target.Q.values, Q.values);
}
