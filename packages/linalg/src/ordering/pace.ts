import type { Clock, Real } from "@mehrotra/core";

/** About a millisecond. */
const ENTRIES_BETWEEN_CHECKPOINTS: Real = 262144;

/** Calls a checkpoint now and then during a pass over a graph, by the count of the entries visited. */
export class Pace {
  private readonly clock: Clock;
  private entries: Real = 0;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  /** @inline */
  spend(entries: Real): void {
    this.entries += entries;
    if (this.entries <= ENTRIES_BETWEEN_CHECKPOINTS) return;
    this.entries = 0;
    this.clock.checkpoint();
  }
}
