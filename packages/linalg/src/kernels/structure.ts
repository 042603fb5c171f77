import type { Int } from "@mehrotra/core";
import type { Factor } from "./factor.js";
import { wholeStrips } from "./layout.js";
import type { Matrix } from "./matrix.js";

/**
 * Fills in the rows of each panel and who updates whom. Row i of L is the union of the tree paths from the entries of
 * row i of the matrix up to i (Liu 1990, "The role of elimination trees in sparse factorization").
 */
export function buildStructure(f: Factor, m: Matrix): void {
  for (let panel = 0; panel < f.panels; panel++) {
    const first = f.first[panel];
    const width = f.first[panel + 1] - first;
    for (let c = 0; c < width; c++) f.rows[f.rowStart[panel] + c] = first + c;
    f.height[panel] = width;
  }
  for (let row = 0; row < f.size; row++) {
    for (let e = m.rowStart[row]; e < m.rowStart[row + 1]; e++) {
      // A column of a product is a clique, so its first row reaches all the others.
      addRow(f, row, m.isProduct ? m.colRow[m.colStart[m.rowColumn[e]]] : m.rowColumn[e]);
    }
    if (row > m.denseFrom) addRow(f, row, m.denseFrom);
  }
  for (let panel = 0; panel < f.panels; panel++) {
    if (f.first[panel + 1] - f.first[panel] === 1) continue;
    for (let r = f.height[panel]; r < wholeStrips(f.height[panel]); r++) f.rows[f.rowStart[panel] + r] = f.size;
  }
  listUpdates(f, false);
  for (let panel = 0; panel < f.panels; panel++) f.updateStart[panel + 2] += f.updateStart[panel + 1];
  listUpdates(f, true);
}

/** @inline */
function addRow(f: Factor, row: Int, column: Int): void {
  for (let panel = f.panelOf[column]; ; panel = f.parent[panel]) {
    const end = f.rowStart[panel] + f.height[panel];
    if (f.rows[end - 1] >= row) return;
    f.rows[end] = row;
    f.height[panel] += 1;
  }
}

/** The two passes of a counting sort by target. */
function listUpdates(f: Factor, write: boolean): void {
  const rows = f.rows;
  const next = f.updateStart;
  for (let source = 0; source < f.panels; source++) {
    const start = f.rowStart[source];
    const height = f.height[source];
    let previous = source;
    for (let r = f.first[source + 1] - f.first[source]; r < height; r++) {
      const target = f.panelOf[rows[start + r]];
      if (target === previous) continue;
      previous = target;
      if (write) {
        const at = next[target + 1];
        f.updateSource[at] = source;
        f.updateRow[at] = r;
        next[target + 1] = at + 1;
      } else {
        next[target + 2] += 1;
      }
    }
  }
}
