import { MehrotraError } from "@mehrotra/core";
import { CODE, COMMON, COMMON_BYTES, DEFAULTS } from "./layout.js";
import { type Library, unusable } from "./library.js";

/** The address of a pointer to one of CHOLMOD's objects, as its functions that allocate or free take it. */
export type Handle = BigUint64Array;

type Freeing = "freeSparse" | "freeDense" | "freeFactor";

/** One `cholmod_common`, and all the native memory allocated through it. */
export class Workspace {
  /** Koffi's own allocation, since CHOLMOD must find it at the same address in every call. */
  readonly common: bigint;
  private readonly ints: Int32Array;
  private readonly owned: [Freeing, Handle][] = [];
  isFreed = false;

  constructor(readonly library: Library) {
    this.common = library.koffi.alloc("uint8_t", COMMON_BYTES);
    this.ints = new Int32Array(library.koffi.view(this.common, COMMON_BYTES));
    library.call.start(this.common);
    const odd = Object.entries(DEFAULTS).find(([field, value]) => this.get(field as keyof typeof COMMON) !== value);
    if (odd) {
      this.free();
      throw unusable(`${library.description} does not keep ${odd[0]} where its headers do.`);
    }
    this.set("print", 0);
  }

  get(field: keyof typeof COMMON): number {
    return this.ints[COMMON[field] / 4];
  }

  set(field: keyof typeof COMMON, value: number): void {
    this.ints[COMMON[field] / 4] = value;
  }

  /** Calls a function with `common` as its last argument. A negative status is an error, and a positive one a warning. */
  call(name: keyof Library["call"], ...values: unknown[]): unknown {
    const result = this.library.call[name](...values, this.common);
    const status = this.get("status");
    if (status === CODE.OUT_OF_MEMORY || status === CODE.TOO_LARGE) {
      throw new MehrotraError("too-large", "CHOLMOD's factor does not fit in memory. Use conjugateGradient().");
    }
    if (status < 0) throw new MehrotraError("backend-failed", `CHOLMOD failed in ${name}, with status ${status}.`);
    return result;
  }

  /** Frees whatever the handle points to when the workspace is freed. */
  own(freeing: Freeing, pointer: unknown = 0n): Handle {
    const handle = BigUint64Array.of(pointer as bigint);
    this.owned.push([freeing, handle]);
    return handle;
  }

  /** The array of 8-byte entries to which an object points from `offset`. It must not be touched after `free`. */
  arrayIn(handle: Handle, offset: number, length: number): ArrayBuffer {
    const { koffi } = this.library;
    return length > 0 ? koffi.view(koffi.decode(handle[0], offset, "void *"), 8 * length) : new ArrayBuffer(0);
  }

  free(): void {
    if (this.isFreed) return;
    this.isFreed = true;
    const { call, koffi } = this.library;
    for (const [freeing, handle] of this.owned) call[freeing](handle, this.common);
    call.finish(this.common);
    koffi.free(this.common);
  }
}
