import type { Clock } from "./machine.js";

export const PAGE = 2 ** 16;
/** A cache line, so that threads do not share one by accident. The first holds the address of the block in use. */
export const ALIGNMENT = 64;

export interface Block {
  start: number;
  end: number;
}

/** One Wasm memory, rented out in blocks. It never grows, so views of it stay valid; untouched pages cost nothing. */
export class Arena {
  readonly memory: WebAssembly.Memory;
  readonly buffer: ArrayBufferLike;
  readonly octets: Uint8Array;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  /** That of the kernel now running. */
  clock: Clock | undefined;
  private readonly instances = new Map<WebAssembly.Module, WebAssembly.Exports>();
  /** In rising order, and never adjacent. */
  private readonly free: Block[];
  /** Takes back the blocks of tenants that were dropped. It dies with the arena, so it pins nothing. */
  private readonly dropped = new FinalizationRegistry<Block>((block) => this.giveBack(block));

  constructor(bytes: number, shared: boolean) {
    const pages = Math.ceil((bytes + ALIGNMENT) / PAGE);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
    this.buffer = this.memory.buffer;
    this.octets = new Uint8Array(this.buffer);
    this.words = new Int32Array(this.buffer);
    this.doubles = new Float64Array(this.buffer);
    this.free = [{ start: ALIGNMENT, end: pages * PAGE }];
  }

  exportsOf(module: WebAssembly.Module): WebAssembly.Exports {
    let exports = this.instances.get(module);
    if (exports) return exports;
    const env = { memory: this.memory, checkpoint: (): void => this.clock?.checkpoint() };
    // A copy has quick properties, which the engine's own object does not promise.
    exports = { ...new WebAssembly.Instance(module, { env }).exports };
    this.instances.set(module, exports);
    return exports;
  }

  /** A block, held until it is given back or its tenant is collected. */
  rent(bytes: number, tenant: object): Block | undefined {
    const { free } = this;
    let index = 0;
    while (index < free.length && free[index].end - free[index].start < bytes) index++;
    if (index === free.length) return undefined;
    const gap = free[index];
    const block = { start: gap.start, end: gap.start + bytes };
    gap.start = block.end;
    if (gap.start === gap.end) free.splice(index, 1);
    this.dropped.register(tenant, block, block);
    return block;
  }

  giveBack(block: Block): void {
    this.dropped.unregister(block);
    const { free } = this;
    let index = 0;
    while (index < free.length && free[index].end < block.start) index++;
    const before = index < free.length && free[index].end === block.start ? free[index++] : undefined;
    const after = index < free.length && free[index].start === block.end ? free[index] : undefined;
    if (before) before.end = after ? free.splice(index, 1)[0].end : block.end;
    else if (after) after.start = block.start;
    else free.splice(index, 0, { ...block });
  }
}
