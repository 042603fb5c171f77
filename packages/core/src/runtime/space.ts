import { MehrotraError } from "../errors.js";
import { ALIGNMENT, type Arena, type Block } from "./arena.js";
import { defaultHeap, type Heap } from "./heap.js";
import type { Clock } from "./machine.js";
import { type Compiled, compile, type Program } from "./program.js";

/** For the records, and for the length and the padding before each array. */
const OVERHEAD = 8192;

/**
 * Where instances of kernel classes live: in a block of Wasm memory, behind stand-ins with the same members, or as
 * ordinary objects where Wasm is refused. Both give the same bits. A stand-in takes only arrays of its own space.
 */
export class Space {
  readonly arena: Arena | undefined;
  readonly compiled: Compiled | undefined;
  /** The whole memory, from which stand-ins read their fields. */
  readonly octets: Uint8Array | undefined;
  readonly words: Int32Array | undefined;
  readonly doubles: Float64Array | undefined;
  private isReleased = false;
  private readonly exports: WebAssembly.Exports | undefined;
  private readonly block: Block | undefined;

  /** `bytes` is a bound on all the arrays that will be made here. `clock` stands for every `Clock` passed to a kernel. */
  constructor(
    program: Program,
    bytes: number,
    private readonly clock?: Clock,
    heap: Heap | null = defaultHeap,
  ) {
    const compiled = heap && compile(program, heap.shared);
    const rented = compiled ? heap.rent(Math.ceil((bytes + OVERHEAD) / ALIGNMENT) * ALIGNMENT, this) : undefined;
    this.arena = rented?.arena;
    this.block = rented?.block;
    this.compiled = (rented && compiled) ?? undefined;
    this.exports = this.compiled && this.arena?.exportsOf(this.compiled.module);
    this.octets = this.arena?.octets;
    this.words = this.arena?.words;
    this.doubles = this.arena?.doubles;
    this.clear();
  }

  create<Values extends unknown[], Kernel>(kind: new (...values: Values) => Kernel, ...values: Values): Kernel {
    const construct = this.compiled?.constructors.get(kind);
    return construct ? (construct(this, ...values) as Kernel) : new kind(...values);
  }

  /** The first `length` entries where kernels can read them: a copy in Wasm, and otherwise the array itself. */
  adopt<List extends Int32Array | Float64Array>(array: List, length = array.length): List {
    const part = (length < array.length ? array.subarray(0, length) : array) as List;
    const { block, words } = this;
    if (!block || !words) return part;
    // As tooling/kernels/assembly/runtime.ts does it.
    const start = ((words[block.start / 4] + 4 + 15) & ~15) >>> 0;
    const end = start + length * array.BYTES_PER_ELEMENT;
    if (end > block.end) throw new RangeError("The space is full.");
    words[block.start / 4] = end;
    words[start / 4 - 1] = length;
    const copy = array.BYTES_PER_ELEMENT === 4 ? this.ints(start) : this.reals(start);
    copy.set(part);
    return copy as List;
  }

  /** The first `length` entries of a kernel's array, to outlive the space. */
  keep<List extends Int32Array | Float64Array>(array: List, length = array.length): List {
    return (this.arena ? array.slice(0, length) : array.subarray(0, length)) as List;
  }

  /** This same space, for the kernels of another package. */
  sharedWith(program: Program): Space {
    const compiled = (this.compiled && compile(program, false)) ?? undefined;
    const exports = compiled && this.arena?.exportsOf(compiled.module);
    return Object.assign(Object.create(Space.prototype), this, { compiled, exports });
  }

  /** Takes back all that was made here. */
  clear(): void {
    const { block, words } = this;
    if (!block || !words) return;
    words[block.start / 4] = block.start + 8;
    words[block.start / 4 + 1] = block.end;
  }

  /** Without this call, the memory returns when the space is collected. */
  release(): void {
    if (this.arena && !this.isReleased) {
      this.arena.clock = undefined;
      this.arena.giveBack(this.block as Block);
    }
    this.isReleased = true;
  }

  /** Throws after `release`, when the memory may be another solver's. */
  requireHeld(): void {
    if (this.isReleased) throw new MehrotraError("backend-failed", "This solver has been disposed.");
  }

  /** Stand-ins call this before each kernel, so that it allocates here. */
  enter(): WebAssembly.Exports {
    const arena = this.arena as Arena;
    this.requireHeld();
    arena.words[0] = (this.block as Block).start;
    arena.clock = this.clock;
    return this.exports as WebAssembly.Exports;
  }

  reals(address: number): Float64Array {
    const { buffer, words } = this.arena as Arena;
    return new Float64Array(buffer, address >>> 0, words[(address >>> 2) - 1]);
  }

  ints(address: number): Int32Array {
    const { buffer, words } = this.arena as Arena;
    return new Int32Array(buffer, address >>> 0, words[(address >>> 2) - 1]);
  }

  bytes(address: number): Uint8Array {
    const { buffer, words } = this.arena as Arena;
    return new Uint8Array(buffer, address >>> 0, words[(address >>> 2) - 1]);
  }
}
