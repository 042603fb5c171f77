// What every thread runs. It is bundled into the workers, so it takes nothing but types from other packages.
import type { PanelKernels } from "@mehrotra/linalg";
import { ABANDONED, DONE, type Job, NEXT, PROGRESS, WorkerLost } from "./job.js";
import { ASSEMBLY, PANELS, SUBTREES } from "./tasks.js";

export const NAP_MILLISECONDS = 25;
/** Most waits are over sooner than a sleeping thread can be woken. */
const SPINS = 50_000;
/** A split panel counts these two steps, and then one for each block. Any other group counts one. */
const ASSEMBLED = 1;
const DIAGONAL_DONE = 2;

/** The calling thread's other duties. Both may throw. */
export interface Watch {
  beforeTask(): void;
  afterNap(): void;
}

export class Runner {
  private readonly scratch: number;

  constructor(
    private readonly job: Job,
    private readonly kernels: PanelKernels,
    thread: number,
    private readonly watch?: Watch,
  ) {
    this.scratch = job.scratch[thread];
  }

  /** Claims and does tasks until none is left. A caller that sees it throw must set ABANDONED. */
  work(): void {
    const { board, tasks } = this.job;
    for (let task = Atomics.add(board, NEXT, 1); task < tasks.group.length; task = Atomics.add(board, NEXT, 1)) {
      this.requireAlive();
      this.watch?.beforeTask();
      this.do(tasks.group[task], tasks.step[task]);
      this.report(tasks.group[task]);
    }
  }

  waitForAll(): void {
    for (let group = 0; group < this.job.tasks.from.length; group++) this.waitFor(group, this.stepsOf(group));
  }

  private do(group: number, step: number): void {
    const { kernels, scratch } = this;
    const { factor, matrix, tasks } = this.job;
    const from = tasks.from[group];
    if (step === SUBTREES) kernels.factorPanels(factor, matrix, scratch, from, tasks.to[group]);
    else if (step === ASSEMBLY) kernels.assemblePanel(factor, matrix, scratch, from);
    else if (step === PANELS) for (let panel = from; panel < tasks.to[group]; panel++) this.doPanel(panel);
    else this.doBlock(group, from, step);
  }

  private doPanel(panel: number): void {
    const { factor, matrix } = this.job;
    this.kernels.assemblePanel(factor, matrix, this.scratch, panel);
    this.takeUpdates(panel, PANELS, 0);
    this.kernels.eliminatePanel(factor, this.scratch, panel);
  }

  private doBlock(group: number, panel: number, block: number): void {
    const { kernels, scratch } = this;
    const { factor, tasks } = this.job;
    const blocks = tasks.blocks[group];
    this.waitFor(group, ASSEMBLED);
    kernels.openBlock(factor, scratch, panel, block, blocks);
    this.takeUpdates(panel, block, blocks);
    if (block === 0) {
      kernels.eliminateDiagonal(factor, scratch, panel);
      this.report(group);
    }
    this.waitFor(group, DIAGONAL_DONE);
    kernels.divideBlock(factor, scratch, panel, block, blocks);
  }

  /** Applies the updates in their fixed order, and waits only on reaching one whose source is not finished. */
  private takeUpdates(panel: number, block: number, blocks: number): void {
    const { board, updateStart, updateSource, tasks } = this.job;
    let applied = updateStart[panel];
    for (let update = applied, known = -1; update < updateStart[panel + 1]; update++) {
      const needed = tasks.groupOf[updateSource[update]];
      if (needed === known) continue;
      known = needed;
      if (needed === tasks.groupOf[panel] || Atomics.load(board, DONE + needed) === this.stepsOf(needed)) continue;
      this.apply(panel, block, blocks, applied, update);
      applied = update;
      this.waitFor(needed, this.stepsOf(needed));
    }
    this.apply(panel, block, blocks, applied, updateStart[panel + 1]);
  }

  private apply(panel: number, block: number, blocks: number, from: number, to: number): void {
    if (block === PANELS) this.kernels.applyUpdates(this.job.factor, this.scratch, panel, from, to);
    else this.kernels.updateBlock(this.job.factor, this.scratch, panel, block, blocks, from, to);
  }

  private stepsOf(group: number): number {
    const blocks = this.job.tasks.blocks[group];
    return blocks === 0 ? 1 : DIAGONAL_DONE + blocks;
  }

  private report(group: number): void {
    const { board } = this.job;
    Atomics.add(board, PROGRESS, 1);
    Atomics.add(board, DONE + group, 1);
    Atomics.notify(board, DONE + group);
  }

  private waitFor(group: number, steps: number): void {
    const { board } = this.job;
    for (let spin = 0; ; spin++) {
      const done = Atomics.load(board, DONE + group);
      if (done >= steps) return;
      if (spin < SPINS) continue;
      this.requireAlive();
      if (Atomics.wait(board, DONE + group, done, NAP_MILLISECONDS) === "timed-out") this.watch?.afterNap();
    }
  }

  private requireAlive(): void {
    if (Atomics.load(this.job.board, ABANDONED) === 1) throw new WorkerLost("a worker failed");
  }
}
