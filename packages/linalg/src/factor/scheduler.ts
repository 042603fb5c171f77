import type { Heap } from "./heap.js";

/** The steps of a panel, as the Wasm module exports them. Records are passed by address. */
export interface PanelKernels {
  /** All three steps for each of panels `from` up to `to`. */
  factorPanels(factor: number, matrix: number, scratch: number, from: number, to: number): void;
  assemblePanel(factor: number, matrix: number, scratch: number, panel: number): void;
  /** Entries `from` up to `to` of the update list, whose sources must be finished. */
  applyUpdates(factor: number, scratch: number, panel: number, from: number, to: number): void;
  eliminatePanel(factor: number, scratch: number, panel: number): void;
  /** The steps of one of the `blocks` runs of rows of an assembled panel that is more than one column wide. */
  openBlock(factor: number, scratch: number, panel: number, block: number, blocks: number): void;
  updateBlock(
    factor: number,
    scratch: number,
    panel: number,
    block: number,
    blocks: number,
    from: number,
    to: number,
  ): void;
  /** Block 0 calls this after its updates, and before any block is divided. */
  eliminateDiagonal(factor: number, scratch: number, panel: number): void;
  divideBlock(factor: number, scratch: number, panel: number, block: number, blocks: number): void;
  /** The parts of `SharedFactor.work` that belong to one update and to the last step. */
  updateWork(factor: number, panel: number, update: number): number;
  eliminationWork(factor: number, panel: number): number;
}

/** A factor in shared memory. Any thread can work on it, by instantiating `module` with `{ env: { memory } }`. */
export interface SharedFactor {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  /** The calling thread's instance. */
  readonly kernels: PanelKernels;
  readonly factor: number;
  readonly matrix: number;
  /** One for each thread. */
  readonly scratch: readonly number[];
  /** By panel, in postorder: its first column, rows, parent or -1, estimated cost, and range of `updateSource`. */
  readonly first: Int32Array;
  readonly height: Int32Array;
  readonly parent: Int32Array;
  readonly work: Float64Array;
  readonly updateStart: Int32Array;
  readonly updateSource: Int32Array;
}

/** Shares the panels of a factorisation among threads. */
export interface Scheduler {
  readonly threads: number;
  /** A shared heap. */
  readonly heap: Heap;
  /** Called once for a pattern, unless the heap is refused. The result factorises every panel, or throws. */
  plan(factor: SharedFactor): () => void;
}
