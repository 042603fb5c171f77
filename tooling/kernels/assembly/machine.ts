// What core's src/runtime/machine.ts means in Wasm: an array is an address, and indexing it is one load or store.

export type Int = i32;
export type Real = f64;

/** @external("env", "checkpoint") */
declare function checkpoint(): void;

@unmanaged
@final
export class Clock {
  @inline checkpoint(): void {
    checkpoint();
  }
}

/** Stands for the typed arrays, with the few of their methods that kernels may use. */
@unmanaged
@final
export class List<Stored, Value> {
  constructor(length: i32) {
    const bytes = (length as usize) << alignof<Stored>();
    const start = __alloc(bytes);
    store<i32>(start - 4, length);
    memory.fill(start, 0, bytes);
    // biome-ignore lint/correctness/noConstructorReturn: the address of the first entry is the instance
    return changetype<List<Stored, Value>>(start);
  }

  @inline get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline address(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << alignof<Stored>());
  }

  @inline @operator("[]") read(index: i32): Value {
    return load<Stored>(this.address(index)) as Value;
  }

  @inline @operator("[]=") write(index: i32, value: Value): void {
    store<Stored>(this.address(index), value as Stored);
  }

  fill(value: Value): List<Stored, Value> {
    if (value === 0) memory.fill(changetype<usize>(this), 0, (this.length as usize) << alignof<Stored>());
    else for (let k = 0, length = this.length; k < length; k++) this.write(k, value);
    return this;
  }

  @inline set(source: List<Stored, Value>): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), (source.length as usize) << alignof<Stored>());
  }
}

export type Reals = List<f64, f64>;
export type Ints = List<i32, i32>;
export type Bytes = List<u8, i32>;

/** @inline */
export function clear(array: Reals, from: i32, to: i32): void {
  memory.fill(array.address(from), 0, ((to - from) as usize) << 3);
}

/** @inline */
export function toInt(value: f64): i32 {
  return value as i32;
}

/** @inline */
export function toReal(value: i32): f64 {
  return value as f64;
}

/** @inline */
export function roughLog(value: f64): f64 {
  return ((((reinterpret<i64>(value) >> 32) as i32) & 0x7fffffff) as f64) * 9.5367431640625e-7 - 1023;
}

/** @inline */
export function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>(((exponent + 1023) as i64) << 52);
}

/** @inline */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** @inline */
export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
