import type * as twin from "../kernels/index.js";
import { kernelModule } from "./module.js";

export type Kernels = typeof twin;

const PAGE = 2 ** 16;
/** A cache line, so that threads do not share one by accident. */
export const ALIGNMENT = 64;
export const MOST_BYTES = 2 ** 32 - PAGE;
const ARENA_BYTES = 2 ** 25;
/** The largest block whose memory is kept for the next problem, which then need not fault its pages in again. */
const MOST_KEPT_BYTES = 2 ** 26;
/**
 * The engine collects garbage for some 50 ms before it refuses a memory. A shortage may pass, so the question is put
 * again, but only after problems of this size in all have gone without: beside their work the wait is small.
 */
const BYTES_BEFORE_ASKING_AGAIN = 2 ** 30;

export interface Block {
  start: number;
  end: number;
}

/** One Wasm memory, rented out in blocks. It never grows, so views of it stay valid; untouched pages cost nothing. */
export class Arena {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly buffer: ArrayBufferLike;
  readonly kernels: Kernels;
  readonly words: Uint32Array;
  /** In rising order, and never adjacent. */
  private readonly free: Block[];
  /** Memory from here on has never been rented, so it is still zero. */
  private untouched = 0;
  /** Takes back the blocks of tenants that were dropped. It dies with the arena, so it pins nothing. */
  private readonly dropped = new FinalizationRegistry<Block>((block) => this.giveBack(block));

  constructor(module: WebAssembly.Module, bytes: number, shared: boolean) {
    const pages = Math.ceil(bytes / PAGE);
    this.module = module;
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
    this.buffer = this.memory.buffer;
    this.kernels = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as unknown as Kernels;
    this.words = new Uint32Array(this.buffer);
    this.free = [{ start: 0, end: pages * PAGE }];
  }

  /** A zeroed block, held until it is given back or its tenant is collected. */
  rent(bytes: number, tenant: object): Block | undefined {
    const index = this.free.findIndex(({ start, end }) => end - start >= bytes);
    if (index < 0) return undefined;
    const gap = this.free[index];
    const block = { start: gap.start, end: gap.start + bytes };
    gap.start = block.end;
    if (gap.start === gap.end) this.free.splice(index, 1);
    this.words.fill(0, block.start / 4, Math.min(block.end, this.untouched) / 4);
    this.untouched = Math.max(this.untouched, block.end);
    this.dropped.register(tenant, block, block);
    return block;
  }

  giveBack(block: Block): void {
    this.dropped.unregister(block);
    const { free } = this;
    let index = 0;
    while (index < free.length && free[index].end < block.start) index++;
    let { start, end } = block;
    if (free[index]?.end === start) start = free.splice(index, 1)[0].start;
    if (free[index]?.start === end) end = free.splice(index, 1)[0].end;
    free.splice(index, 0, { start, end });
  }
}

/**
 * Small problems share one arena, since making a Wasm memory costs more than solving them. A large problem gets an
 * arena of its own. Only the arena being filled is remembered: the others go when their last tenant does.
 */
export class Heap {
  private readonly shared: boolean;
  private current: Arena | undefined;
  /** The size of the memory last refused, and the bytes that have gone without one since. */
  private refused = { size: Infinity, bytesSince: 0 };

  /** A shared heap's memory can be handed to workers. */
  constructor(shared: boolean) {
    this.shared = shared;
  }

  /**
   * Undefined where Wasm, or this much memory for it, is refused.
   * @internal Its result would publish every kernel and record.
   */
  rent(bytes: number, tenant: object): { arena: Arena; block: Block } | undefined {
    const large = bytes > MOST_KEPT_BYTES;
    const reused = large ? undefined : this.current?.rent(bytes, tenant);
    if (reused) return { arena: this.current as Arena, block: reused };
    const module = kernelModule(this.shared);
    if (!module) return undefined;
    const size = large ? bytes : Math.max(ARENA_BYTES, 2 * bytes);
    if (size >= this.refused.size && this.refused.bytesSince < BYTES_BEFORE_ASKING_AGAIN) {
      this.refused.bytesSince += bytes;
      return undefined;
    }
    try {
      const arena = new Arena(module, size, this.shared);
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
