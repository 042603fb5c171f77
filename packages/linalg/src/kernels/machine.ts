// Everything in this folder runs twice: as it stands, and compiled by AssemblyScript into Wasm. That build swaps
// this file and strips.ts for their namesakes in assembly/. The other files keep to what both languages share:
// no closures, no allocation, no destructuring, and a type on each number that could be either an Int or a Real.

export type Int = number;
export type Real = number;
export type Ints = Int32Array;
export type Reals = Float64Array;

export function clear(array: Reals, from: Int, to: Int): void {
  array.fill(0, from, to);
}
