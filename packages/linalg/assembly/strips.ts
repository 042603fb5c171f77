// The SIMD kernels. src/kernels/strips.ts is their twin, and says what each computes. A strip's column is two vectors,
// `upper` and `lower`; a tile of 4 × 4 sums fills eight registers, which leaves room for the operands.
import type { Ints, Reals } from "@mehrotra/kernel-compiler/machine.js";
import type { Scratch } from "../src/kernels/scratch.js";

/** @inline */
function address(array: Reals, index: i32): usize {
  return array.address(index);
}

/** @inline */
function plus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** @inline */
function minus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

/** @inline */
function subtractPair(at: usize, pair: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), pair));
}

/** @inline */
function subtractOne(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) - value);
}

/** Subtracts two rows of a tile from wherever their places are. @inline */
function scatterRows(values: Reals, places: usize, offsets: usize, a: v128, b: v128, c: v128, d: v128): void {
  const p = load<i32>(places);
  const q = load<i32>(places, 4);
  const columnA = address(values, load<i32>(offsets));
  const columnB = address(values, load<i32>(offsets, 4));
  const columnC = address(values, load<i32>(offsets, 8));
  const columnD = address(values, load<i32>(offsets, 12));
  if (q === p + 1) {
    subtractPair(columnA + (p << 3), a);
    subtractPair(columnB + (p << 3), b);
    subtractPair(columnC + (p << 3), c);
    subtractPair(columnD + (p << 3), d);
    return;
  }
  if (p >= 0) {
    subtractOne(columnA + (p << 3), f64x2.extract_lane(a, 0));
    subtractOne(columnB + (p << 3), f64x2.extract_lane(b, 0));
    subtractOne(columnC + (p << 3), f64x2.extract_lane(c, 0));
    subtractOne(columnD + (p << 3), f64x2.extract_lane(d, 0));
  }
  if (q >= 0) {
    subtractOne(columnA + (q << 3), f64x2.extract_lane(a, 1));
    subtractOne(columnB + (q << 3), f64x2.extract_lane(b, 1));
    subtractOne(columnC + (q << 3), f64x2.extract_lane(c, 1));
    subtractOne(columnD + (q << 3), f64x2.extract_lane(d, 1));
  }
}

/** @inline */
function updateTile(values: Reals, strip: usize, end: usize, packed: usize, places: usize, offsets: usize): void {
  let upper0 = f64x2.splat(0);
  let upper1 = upper0;
  let upper2 = upper0;
  let upper3 = upper0;
  let lower0 = upper0;
  let lower1 = upper0;
  let lower2 = upper0;
  let lower3 = upper0;
  let a = strip;
  let b = packed;
  do {
    const upper = v128.load(a);
    const lower = v128.load(a, 16);
    const b0 = v128.load64_splat(b);
    upper0 = plus(upper0, upper, b0);
    lower0 = plus(lower0, lower, b0);
    const b1 = v128.load64_splat(b, 8);
    upper1 = plus(upper1, upper, b1);
    lower1 = plus(lower1, lower, b1);
    const b2 = v128.load64_splat(b, 16);
    upper2 = plus(upper2, upper, b2);
    lower2 = plus(lower2, lower, b2);
    const b3 = v128.load64_splat(b, 24);
    upper3 = plus(upper3, upper, b3);
    lower3 = plus(lower3, lower, b3);
    a += 32;
    b += 32;
  } while (a < end);
  scatterRows(values, places, offsets, upper0, upper1, upper2, upper3);
  scatterRows(values, places + 8, offsets, lower0, lower1, lower2, lower3);
}

/** @inline */
function updateColumn(column: usize, strip: usize, end: usize, packed: usize, places: usize): void {
  let upper = f64x2.splat(0);
  let lower = upper;
  for (let a = strip, b = packed; a < end; a += 32, b += 32) {
    const weight = v128.load64_splat(b);
    upper = plus(upper, v128.load(a), weight);
    lower = plus(lower, v128.load(a, 16), weight);
  }
  if (load<i32>(places) >= 0) subtractOne(column + (load<i32>(places) << 3), f64x2.extract_lane(upper, 0));
  if (load<i32>(places, 4) >= 0) subtractOne(column + (load<i32>(places, 4) << 3), f64x2.extract_lane(upper, 1));
  if (load<i32>(places, 8) >= 0) subtractOne(column + (load<i32>(places, 8) << 3), f64x2.extract_lane(lower, 0));
  if (load<i32>(places, 12) >= 0) subtractOne(column + (load<i32>(places, 12) << 3), f64x2.extract_lane(lower, 1));
}

export function updateStrips(
  values: Reals,
  at: i32,
  height: i32,
  depth: i32,
  lead: i32,
  s: Scratch,
  packedAt: i32,
  count: i32,
): void {
  for (let top = 0; top < height; top += 4) {
    const strip = address(values, at + top * depth);
    const end = strip + (depth << 5);
    const places = changetype<usize>(s.places) + (top << 2);
    const limit = min(count, top + 4 - lead);
    let packed = address(s.packed, packedAt);
    let c = 0;
    for (; c < limit && c + 4 <= count; c += 4, packed += depth << 5) {
      updateTile(values, strip, end, packed, places, changetype<usize>(s.offsets) + (c << 2));
    }
    for (; c < limit; c++, packed += 8) updateColumn(address(values, s.offsets[c]), strip, end, packed, places);
  }
}

/** @inline */
function divideTile(strip: usize, tile: usize, packed: usize, reciprocals: usize): void {
  let upper0 = v128.load(tile);
  let lower0 = v128.load(tile, 16);
  let upper1 = v128.load(tile, 32);
  let lower1 = v128.load(tile, 48);
  let upper2 = v128.load(tile, 64);
  let lower2 = v128.load(tile, 80);
  let upper3 = v128.load(tile, 96);
  let lower3 = v128.load(tile, 112);
  let b = packed;
  for (let a = strip; a < tile; a += 32, b += 32) {
    const upper = v128.load(a);
    const lower = v128.load(a, 16);
    const b0 = v128.load64_splat(b);
    upper0 = minus(upper0, upper, b0);
    lower0 = minus(lower0, lower, b0);
    const b1 = v128.load64_splat(b, 8);
    upper1 = minus(upper1, upper, b1);
    lower1 = minus(lower1, lower, b1);
    const b2 = v128.load64_splat(b, 16);
    upper2 = minus(upper2, upper, b2);
    lower2 = minus(lower2, lower, b2);
    const b3 = v128.load64_splat(b, 24);
    upper3 = minus(upper3, upper, b3);
    lower3 = minus(lower3, lower, b3);
  }
  finishRows(tile, b, reciprocals, upper0, upper1, upper2, upper3);
  finishRows(tile + 16, b, reciprocals, lower0, lower1, lower2, lower3);
}

/** Divides two rows of a tile by the 4 × 4 triangle on the diagonal. @inline */
function finishRows(tile: usize, triangle: usize, reciprocals: usize, a: v128, b: v128, c: v128, d: v128): void {
  const l0 = f64x2.mul(a, v128.load64_splat(reciprocals));
  const l1 = f64x2.mul(minus(b, l0, v128.load64_splat(triangle, 8)), v128.load64_splat(reciprocals, 8));
  const c1 = minus(minus(c, l0, v128.load64_splat(triangle, 16)), l1, v128.load64_splat(triangle, 48));
  const l2 = f64x2.mul(c1, v128.load64_splat(reciprocals, 16));
  const d1 = minus(minus(d, l0, v128.load64_splat(triangle, 24)), l1, v128.load64_splat(triangle, 56));
  v128.store(tile, l0);
  v128.store(tile, l1, 32);
  v128.store(tile, l2, 64);
  v128.store(tile, f64x2.mul(minus(d1, l2, v128.load64_splat(triangle, 88)), v128.load64_splat(reciprocals, 24)), 96);
}

/** @inline */
function divideColumn(strip: usize, column: usize, packed: usize, reciprocal: f64): void {
  let upper = v128.load(column);
  let lower = v128.load(column, 16);
  for (let a = strip, b = packed; a < column; a += 32, b += 32) {
    const weight = v128.load64_splat(b);
    upper = minus(upper, v128.load(a), weight);
    lower = minus(lower, v128.load(a, 16), weight);
  }
  v128.store(column, f64x2.mul(upper, f64x2.splat(reciprocal)));
  v128.store(column, f64x2.mul(lower, f64x2.splat(reciprocal)), 16);
}

export function divideStrips(
  values: Reals,
  at: i32,
  height: i32,
  width: i32,
  count: i32,
  packed: Reals,
  reciprocals: Reals,
  first: i32,
): void {
  for (let top = 0; top < height; top += 4) {
    const strip = address(values, at + top * width);
    let c = 0;
    for (; c + 4 <= count; c += 4) {
      divideTile(strip, strip + (c << 5), address(packed, c * width), address(reciprocals, first + c));
    }
    for (; c < count; c++) {
      divideColumn(strip, strip + (c << 5), address(packed, (c & ~3) * width + (c & 3)), reciprocals[first + c]);
    }
  }
}

export function forwardStrips(
  values: Reals,
  at: i32,
  height: i32,
  width: i32,
  depth: i32,
  rows: Ints,
  rowAt: i32,
  x: Reals,
  first: i32,
): void {
  const end = address(x, first + (depth & ~1));
  for (let top = 0; top < height; top += 4) {
    let upper = f64x2.splat(0);
    let lower = upper;
    let a = address(values, at + top * width);
    for (let b = address(x, first); b < end; b += 16, a += 64) {
      const even = v128.load64_splat(b);
      const odd = v128.load64_splat(b, 8);
      upper = f64x2.add(upper, plus(f64x2.mul(v128.load(a), even), v128.load(a, 32), odd));
      lower = f64x2.add(lower, plus(f64x2.mul(v128.load(a, 16), even), v128.load(a, 48), odd));
    }
    if (depth & 1) {
      const last = v128.load64_splat(end);
      upper = plus(upper, v128.load(a), last);
      lower = plus(lower, v128.load(a, 16), last);
    }
    const row = changetype<usize>(rows) + ((rowAt + top) << 2);
    subtractOne(address(x, load<i32>(row)), f64x2.extract_lane(upper, 0));
    subtractOne(address(x, load<i32>(row, 4)), f64x2.extract_lane(upper, 1));
    subtractOne(address(x, load<i32>(row, 8)), f64x2.extract_lane(lower, 0));
    subtractOne(address(x, load<i32>(row, 12)), f64x2.extract_lane(lower, 1));
  }
}

export function backwardStrips(
  values: Reals,
  at: i32,
  height: i32,
  width: i32,
  depth: i32,
  rows: Ints,
  rowAt: i32,
  x: Reals,
  first: i32,
): void {
  const end = address(x, first + (depth & ~1));
  for (let top = 0; top < height; top += 4) {
    const row = changetype<usize>(rows) + ((rowAt + top) << 2);
    const upper = f64x2(x[load<i32>(row)], x[load<i32>(row, 4)]);
    const lower = f64x2(x[load<i32>(row, 8)], x[load<i32>(row, 12)]);
    let a = address(values, at + top * width);
    for (let b = address(x, first); b < end; b += 16, a += 64) {
      const even = plus(f64x2.mul(v128.load(a), upper), v128.load(a, 16), lower);
      const odd = plus(f64x2.mul(v128.load(a, 32), upper), v128.load(a, 48), lower);
      subtractPair(b, f64x2.add(f64x2.shuffle(even, odd, 0, 2), f64x2.shuffle(even, odd, 1, 3)));
    }
    if (depth & 1) {
      const last = plus(f64x2.mul(v128.load(a), upper), v128.load(a, 16), lower);
      subtractOne(end, f64x2.extract_lane(last, 0) + f64x2.extract_lane(last, 1));
    }
  }
}
