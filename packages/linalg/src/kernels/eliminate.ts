import type { Int, Real } from "@mehrotra/core";
import { assemblePanel } from "./assemble.js";
import type { Factor } from "./factor.js";
import { wholeStrips } from "./layout.js";
import type { Matrix } from "./matrix.js";
import type { Scratch } from "./scratch.js";
import { divideStrips, updateStrips } from "./strips.js";
import { applyUpdates, packRow } from "./update.js";

/**
 * As shares of the terms that made a pivot: the size under which it is rounding error, and its least replacement.
 * That is a local regularisation, which refinement can undo. A huge replacement would drop the unknown for good, and
 * that is harmless only where its row really is dependent.
 */
const LOST_PIVOT: Real = 1e-15;
const REPAIRED_PIVOT: Real = 1e-11;

/**
 * Left-looking supernodal LDLᵀ (Ng and Peyton 1993, "Block sparse Cholesky algorithms on advanced uniprocessor
 * computers") of panels `from` up to `to`. A panel is written by nobody else and takes its updates in a fixed
 * order, so the bits of the result do not depend on who factorises which panel.
 */
export function factorPanels(f: Factor, m: Matrix, s: Scratch, from: Int, to: Int): void {
  for (let panel = from; panel < to; panel++) {
    assemblePanel(f, m, s, panel);
    applyUpdates(f, s, panel, f.updateStart[panel], f.updateStart[panel + 1]);
    eliminatePanel(f, s, panel);
  }
}

/** Finishes a panel that has had all its updates. */
export function eliminatePanel(f: Factor, s: Scratch, panel: Int): void {
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  const start = f.valueStart[panel];
  const values = f.values;
  if (width === 1) {
    const reciprocal = acceptPivot(f, s, first, values[start], s.magnitude[0]);
    for (let at = start + 1, end = start + f.height[panel]; at < end; at++) values[at] *= reciprocal;
    return;
  }
  eliminateDiagonal(f, s, panel);
  const below = wholeStrips(width);
  divideStrips(values, start + below * width, f.height[panel] - below, width, width, s.packed, f.reciprocals, first);
}

export function eliminateDiagonal(f: Factor, s: Scratch, panel: Int): void {
  for (let top = 0; top < f.first[panel + 1] - f.first[panel]; top += 4) eliminateDiagonalStrip(f, s, panel, top);
}

/** Finishes the strip that starts at row `top` of the diagonal block, and packs it times D for the strips below. */
function eliminateDiagonalStrip(f: Factor, s: Scratch, panel: Int, top: Int): void {
  const first = f.first[panel];
  const width = f.first[panel + 1] - first;
  const strip = f.valueStart[panel] + top * width;
  const count = Math.min(width - top, 4);
  const values = f.values;
  if (top > 0) {
    divideStrips(values, strip, 4, width, top, s.packed, f.reciprocals, first);
    for (let r = 0; r < 4; r++) s.places[r] = strip + r;
    for (let c = 0; c < count; c++) {
      s.offsets[c] = 4 * (top + c);
      packRow(f, s, panel, top + c, top, top * width + c, top + c);
    }
    updateStrips(values, strip, 4, top, 0, s, top * width, count);
  }
  const tile = strip + 4 * top;
  const packedTile = top * width + 4 * top;
  for (let c = 0; c < count; c++) {
    const column = tile + 4 * c;
    const reciprocal = acceptPivot(f, s, first + top + c, values[column + c], s.magnitude[top + c]);
    for (let r = c + 1; r < 4; r++) {
      const entry = values[column + r] * reciprocal;
      const scaled = entry * f.pivots[first + top + c];
      values[column + r] = entry;
      s.packed[packedTile + 4 * c + r] = scaled;
      if (r < count) s.magnitude[top + r] += Math.abs(entry * scaled);
      for (let k = c + 1; k <= r && k < count; k++)
        values[tile + 4 * k + r] -= entry * s.packed[packedTile + 4 * c + k];
    }
  }
}

/** Records the pivot, replaced if it has the wrong sign or is lost in rounding, and returns its reciprocal. @inline */
function acceptPivot(f: Factor, s: Scratch, column: Int, candidate: Real, magnitude: Real): Real {
  const sign: Real = f.permutation[column] < f.negatives ? -1 : 1;
  let pivot = candidate;
  // An infinite pivot has an infinite magnitude, so it comes here too.
  if (!(sign * pivot > LOST_PIVOT * magnitude)) {
    if (Math.abs(pivot) < Infinity && magnitude > 0) s.repaired++;
    else s.failed++;
    pivot = sign * Math.max(Math.abs(pivot), REPAIRED_PIVOT * magnitude);
  }
  const reciprocal = 1 / pivot;
  f.pivots[column] = pivot;
  f.reciprocals[column] = reciprocal;
  return reciprocal;
}
