import { Arena, type Block, PAGE } from "./arena.js";

export const MOST_BYTES = 2 ** 32 - 2 * PAGE;
const ARENA_BYTES = 2 ** 25;
/** The largest block whose memory is kept for the next problem, which then need not fault its pages in again. */
const MOST_KEPT_BYTES = 2 ** 26;
/**
 * The engine collects garbage for some 50 ms before it refuses a memory. A shortage may pass, so the question is put
 * again, but only after problems of this size in all have gone without: beside their work the wait is small.
 */
const BYTES_BEFORE_ASKING_AGAIN = 2 ** 30;

/**
 * Small problems share one arena, since making a Wasm memory costs more than solving them. A large problem gets an
 * arena of its own. Only the arena being filled is remembered: the others go when their last tenant does.
 */
export class Heap {
  private current: Arena | undefined;
  /** The size of the memory last refused, and the bytes that have gone without one since. */
  private refused = { size: Infinity, bytesSince: 0 };

  /** A shared heap's memory can be handed to workers. */
  constructor(readonly shared: boolean) {}

  /** Undefined where this much memory is refused. */
  rent(bytes: number, tenant: object): { arena: Arena; block: Block } | undefined {
    const large = bytes > MOST_KEPT_BYTES;
    const reused = large ? undefined : this.current?.rent(bytes, tenant);
    if (reused) return { arena: this.current as Arena, block: reused };
    const kept = Math.min(
      Math.max(ARENA_BYTES, 4 * bytes, 2 * (this.current?.octets.length ?? 0)),
      2 * MOST_KEPT_BYTES,
    );
    const size = large ? bytes : kept;
    if (size > MOST_BYTES) return undefined;
    if (size >= this.refused.size && this.refused.bytesSince < BYTES_BEFORE_ASKING_AGAIN) {
      this.refused.bytesSince += bytes;
      return undefined;
    }
    try {
      const arena = new Arena(size, this.shared);
      if (!large) this.current = arena;
      return { arena, block: arena.rent(bytes, tenant) as Block };
    } catch {
      this.refused = { size, bytesSince: 0 };
      return undefined;
    }
  }

  /** No block rented so far will be rented again. */
  retire(): void {
    this.current = undefined;
  }
}

export const defaultHeap = /* @__PURE__ */ new Heap(false);
