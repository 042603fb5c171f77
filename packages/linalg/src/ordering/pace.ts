/** About a millisecond. */
const ENTRIES_BETWEEN_CHECKPOINTS = 1 << 18;

/** Calls a checkpoint now and then during a pass over a graph, by the count of the entries visited. */
export class Pace {
  private entries = 0;

  constructor(private readonly checkpoint?: () => void) {}

  spend(entries: number): void {
    this.entries += entries;
    if (this.entries <= ENTRIES_BETWEEN_CHECKPOINTS) return;
    this.entries = 0;
    this.checkpoint?.();
  }
}
