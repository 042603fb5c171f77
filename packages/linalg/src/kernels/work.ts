// Times are estimated in floating-point operations of the dense kernels.
import type { Int, Real } from "@mehrotra/core";
import type { Factor } from "./factor.js";
import type { Matrix } from "./matrix.js";

/** What it costs to move one entry, and to begin one update. */
const ENTRY_COST: Real = 12;
const UPDATE_COST: Real = 200;

/** Writes each panel's time to `work`. */
export function estimateWork(f: Factor, m: Matrix): void {
  for (let panel = 0; panel < f.panels; panel++) {
    let sum = assemblyWork(f, m, panel) + eliminationWork(f, panel);
    for (let u = f.updateStart[panel]; u < f.updateStart[panel + 1]; u++) sum += updateWork(f, panel, u);
    f.work[panel] = sum;
  }
}

export function updateWork(f: Factor, panel: Int, update: Int): Real {
  const source = f.updateSource[update];
  const start = f.rowStart[source] + f.updateRow[update];
  const below = f.height[source] - f.updateRow[update];
  let count = 1;
  while (count < below && f.rows[start + count] < f.first[panel + 1]) count++;
  const entries: Real = count * (below - (count >> 1));
  return UPDATE_COST + entries * (ENTRY_COST + 2 * (f.first[source + 1] - f.first[source]));
}

export function eliminationWork(f: Factor, panel: Int): Real {
  const width: Real = f.first[panel + 1] - f.first[panel];
  return UPDATE_COST + width * width * (f.height[panel] - (2 * width) / 3);
}

function assemblyWork(f: Factor, m: Matrix, panel: Int): Real {
  const first = f.first[panel];
  const last = f.first[panel + 1];
  const entries: Real = f.height[panel] * (last - first);
  let sum = ENTRY_COST * entries;
  if (!m.isProduct) return sum;
  for (let e = m.rowStart[first]; e < m.rowStart[last]; e++) {
    sum += ENTRY_COST * (m.colStart[m.rowColumn[e] + 1] - m.twin[e]);
  }
  return last > m.denseFrom ? sum + 2 * entries * (f.first[f.panels + m.densePanels] - f.size) : sum;
}
