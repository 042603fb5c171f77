// What src/kernels/machine.ts means in Wasm: an array is an address, and indexing it is one load or store.

export type Int = i32;
export type Real = f64;

@unmanaged
@final
export class Ints {
  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((index as usize) << 2));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((index as usize) << 2), value);
  }
}

@unmanaged
@final
export class Reals {
  @inline
  @operator("[]")
  get(index: i32): f64 {
    return load<f64>(address(this, index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f64>(address(this, index), value);
  }
}

/** @inline */
export function address(array: Reals, index: i32): usize {
  return changetype<usize>(array) + ((index as usize) << 3);
}

/** @inline */
export function clear(array: Reals, from: i32, to: i32): void {
  memory.fill(address(array, from), 0, ((to - from) as usize) << 3);
}
