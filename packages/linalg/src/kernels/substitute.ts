import type { Int } from "@mehrotra/core";
import type { Factor } from "./factor.js";
import { wholeStrips } from "./layout.js";
import { backwardStrips, forwardStrips } from "./strips.js";

/** Overwrites a right-hand side, which begins at `vector[at]`, with the solution. */
export function substitute(f: Factor, vector: Float64Array, at: Int): void {
  const x = f.work;
  const permutation = f.permutation;
  const reciprocals = f.reciprocals;
  const size = f.size;
  for (let j = 0; j < size; j++) x[j] = vector[at + permutation[j]];
  forward(f);
  for (let j = 0; j < size; j++) x[j] *= reciprocals[j];
  x[size] = 0;
  backward(f);
  for (let j = 0; j < size; j++) vector[at + permutation[j]] = x[j];
}

function forward(f: Factor): void {
  const x = f.work;
  const rows = f.rows;
  const values = f.values;
  for (let panel = 0; panel < f.panels; panel++) {
    const first = f.first[panel];
    if (f.first[panel + 1] - first > 1) {
      forwardPanel(f, panel);
      continue;
    }
    const known = x[first];
    const rowStart = f.rowStart[panel];
    const start = f.valueStart[panel];
    for (let r = 1, height = f.height[panel]; r < height; r++) {
      const row = rows[rowStart + r];
      x[row] -= values[start + r] * known;
    }
  }
}

function backward(f: Factor): void {
  const x = f.work;
  const rows = f.rows;
  const values = f.values;
  for (let panel = f.panels - 1; panel >= 0; panel--) {
    const first = f.first[panel];
    if (f.first[panel + 1] - first > 1) {
      backwardPanel(f, panel);
      continue;
    }
    const rowStart = f.rowStart[panel];
    const start = f.valueStart[panel];
    let sum = x[first];
    // The nearest rows were solved last, so taking them last shortens the wait for them.
    for (let r = f.height[panel] - 1; r > 0; r--) sum -= values[start + r] * x[rows[rowStart + r]];
    x[first] = sum;
  }
}

function forwardPanel(f: Factor, panel: Int): void {
  const x = f.work;
  const rows = f.rows;
  const values = f.values;
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  const start = f.valueStart[panel];
  const rowStart = f.rowStart[panel];
  for (let top = 0; top < width; top += 4) {
    const strip = start + top * width;
    const at = rowStart + top;
    if (top > 0) forwardStrips(values, strip, 4, width, top, rows, at, x, first);
    const tile = strip + 4 * top;
    const x0 = x[first + top];
    const x1 = x[rows[at + 1]] - values[tile + 1] * x0;
    let x2 = x[rows[at + 2]] - values[tile + 2] * x0;
    let x3 = x[rows[at + 3]] - values[tile + 3] * x0;
    if (width - top > 1) {
      x2 -= values[tile + 6] * x1;
      x3 -= values[tile + 7] * x1;
    }
    if (width - top > 2) x3 -= values[tile + 11] * x2;
    x[rows[at + 1]] = x1;
    x[rows[at + 2]] = x2;
    x[rows[at + 3]] = x3;
  }
  const below = wholeStrips(width);
  forwardStrips(values, start + below * width, f.height[panel] - below, width, width, rows, rowStart + below, x, first);
}

function backwardPanel(f: Factor, panel: Int): void {
  const x = f.work;
  const rows = f.rows;
  const values = f.values;
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  const start = f.valueStart[panel];
  const rowStart = f.rowStart[panel];
  const below = wholeStrips(width);
  backwardStrips(
    values,
    start + below * width,
    f.height[panel] - below,
    width,
    width,
    rows,
    rowStart + below,
    x,
    first,
  );
  for (let top = below - 4; top >= 0; top -= 4) {
    const strip = start + top * width;
    const at = rowStart + top;
    const tile = strip + 4 * top;
    const x3 = x[rows[at + 3]];
    let x2 = x[rows[at + 2]];
    let x1 = x[rows[at + 1]];
    if (width - top > 2) {
      x2 -= values[tile + 11] * x3;
      x[first + top + 2] = x2;
    }
    if (width - top > 1) {
      x1 = x1 - values[tile + 7] * x3 - values[tile + 6] * x2;
      x[first + top + 1] = x1;
    }
    x[first + top] -= values[tile + 3] * x3 + values[tile + 2] * x2 + values[tile + 1] * x1;
    if (top > 0) backwardStrips(values, strip, 4, width, top, rows, at, x, first);
  }
}
