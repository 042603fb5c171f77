import { type CscMatrix, MehrotraError } from "@mehrotra/core";
import { layouts } from "../generated/wasm.js";
import * as twin from "../kernels/index.js";
import type { Csc, Factor, Matrix, Reduction, Scratch } from "../kernels/records.js";
import { ALIGNMENT, type Arena, type Block, Heap, type Kernels, MOST_BYTES } from "./arena.js";

interface Records {
  Csc: Csc;
  Factor: Factor;
  Matrix: Matrix;
  Reduction: Reduction;
  Scratch: Scratch;
}

/** A record's fields, and as `ref` what a kernel takes for it: the record itself, or its address in Wasm. */
export type Bound<T> = T & { ref: T };

/** Arrays start as zeros, or as a copy of `source`. */
export interface Allocator {
  ints(length: number, source?: Int32Array): Int32Array;
  reals(length: number, source?: Float64Array): Float64Array;
  record<Name extends keyof Records>(name: Name, fields: Records[Name]): Bound<Records[Name]>;
}

let sharedByAll: Heap | undefined;

export function defaultHeap(): Heap {
  sharedByAll ??= new Heap(false);
  return sharedByAll;
}

/** Arrays and the kernels that can reach them: Wasm where `heap` grants the memory, else the TypeScript twin. */
export class Workspace<Data> {
  readonly kernels: Kernels;
  readonly arena: Arena | undefined;
  private readonly block: Block | undefined;
  private held: Data | undefined;

  /** `layOut` runs twice, first only to measure. `subject` says what did not fit, should it come to that. */
  constructor(heap: Heap | undefined, layOut: (allocator: Allocator) => Data, subject: () => string) {
    const measure = new Measure();
    layOut(measure);
    if (measure.bytes > MOST_BYTES) throw tooLarge(subject(), measure.bytes);
    const rented = heap?.rent(measure.bytes, this);
    this.arena = rented?.arena;
    this.block = rented?.block;
    this.kernels = rented?.arena.kernels ?? twin;
    try {
      this.held = layOut(rented ? new InArena(rented.arena, rented.block.start) : new Plain());
    } catch (cause) {
      throw cause instanceof RangeError ? tooLarge(subject(), measure.bytes) : cause;
    }
  }

  /** Refused after `release`, when the memory may be another solver's. */
  get data(): Data {
    if (this.held === undefined) throw new MehrotraError("backend-failed", "This solver has been disposed.");
    return this.held;
  }

  /** Without this call, the memory returns when the workspace is collected. */
  release(): void {
    if (this.block && this.held) this.arena?.giveBack(this.block);
    this.held = undefined;
  }
}

export function tooLarge(subject: string, bytes: number): MehrotraError {
  const limit = bytes > MOST_BYTES ? "the limit is 4 GiB" : "that much could not be allocated";
  return new MehrotraError("too-large", `${subject} needs ${(bytes / 2 ** 30).toFixed(1)} GiB, and ${limit}.`);
}

/** A copy of a matrix, or an empty one. */
export function copyCsc(allocator: Allocator, matrix: CscMatrix | undefined): Bound<Csc> {
  const columns = matrix?.columns ?? 0;
  const count = matrix?.colStart[columns] ?? 0;
  return allocator.record("Csc", {
    columns,
    colStart: allocator.ints(columns + 1, matrix?.colStart),
    rowIndex: allocator.ints(count, matrix?.rowIndex),
    values: allocator.reals(count, matrix?.values),
  });
}

/** Copies as much of `source` as fits. */
export function fill<T extends Int32Array | Float64Array>(target: T, source: T | undefined): T {
  if (source) target.set(source.length > target.length ? source.subarray(0, target.length) : source);
  return target;
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

function bind<T>(fields: T, ref: unknown): Bound<T> {
  (fields as Bound<T>).ref = ref as T;
  return fields as Bound<T>;
}

class Measure implements Allocator {
  bytes = 0;

  ints(length: number): Int32Array {
    this.bytes += aligned(4 * length);
    return undefined as never;
  }

  reals(length: number): Float64Array {
    this.bytes += aligned(8 * length);
    return undefined as never;
  }

  record<Name extends keyof Records>(name: Name): Bound<Records[Name]> {
    return this.ints(layouts[name].length) as never;
  }
}

class Plain implements Allocator {
  ints(length: number, source?: Int32Array): Int32Array {
    return fill<Int32Array>(new Int32Array(length), source);
  }

  reals(length: number, source?: Float64Array): Float64Array {
    return fill<Float64Array>(new Float64Array(length), source);
  }

  record<Name extends keyof Records>(_: Name, fields: Records[Name]): Bound<Records[Name]> {
    return bind(fields, fields);
  }
}

class InArena implements Allocator {
  private readonly arena: Arena;
  private next: number;

  constructor(arena: Arena, start: number) {
    this.arena = arena;
    this.next = start;
  }

  ints(length: number, source?: Int32Array): Int32Array {
    return fill<Int32Array>(new Int32Array(this.arena.buffer, this.take(4 * length), length), source);
  }

  reals(length: number, source?: Float64Array): Float64Array {
    return fill<Float64Array>(new Float64Array(this.arena.buffer, this.take(8 * length), length), source);
  }

  record<Name extends keyof Records>(name: Name, fields: Records[Name]): Bound<Records[Name]> {
    const layout: readonly string[] = layouts[name];
    const address = this.take(4 * layout.length);
    for (let k = 0; k < layout.length; k++) {
      const field = fields[layout[k] as keyof Records[Name]] as number | ArrayBufferView;
      this.arena.words[address / 4 + k] = typeof field === "number" ? field : field.byteOffset;
    }
    return bind(fields, address);
  }

  private take(bytes: number): number {
    const start = this.next;
    this.next += aligned(bytes);
    return start;
  }
}
