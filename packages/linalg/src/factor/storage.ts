import type { CscMatrix, KKTMatrices } from "@mehrotra/core";
import { wholeStrips } from "../kernels/layout.js";
import type { Csc, Factor, Matrix, Scratch } from "../kernels/records.js";
import type { Ordering } from "../ordering/order.js";
import type { Heap } from "../runtime/arena.js";
import { type Allocator, type Bound, copyCsc, Workspace } from "../runtime/workspace.js";
import type { Form } from "../symbolic/form-cost.js";
import { type DenseColumns, findDenseColumns } from "./dense-columns.js";
import { findPanels, type Panels, storedHeight, WIDEST } from "./panels.js";

export interface Storage {
  readonly factor: Bound<Factor>;
  readonly matrix: Bound<Matrix>;
  /** One for each thread. */
  readonly scratch: Bound<Scratch>[];
  readonly A: Bound<Csc>;
  readonly Q: Bound<Csc>;
}

interface Sizes {
  rows: number;
  values: number;
  updates: number;
  widest: number;
  tallest: number;
}

/** A longer list of terms falls out of cache, and is no quicker than working them out. */
const MOST_TERMS = 300_000;

/** Sizes and allocates all that a factorisation will ever need, and marks out its panels. */
export function allocateStorage(
  form: Form,
  { A, Q }: KKTMatrices,
  ordering: Ordering,
  heap: Heap | undefined,
  threads: number,
): Workspace<Storage> {
  const size = ordering.permutation.length;
  const normal = form === "normal";
  const dense = normal ? findDenseColumns(A, ordering) : { from: size, columns: [], entries: 0 };
  const panels = findPanels(ordering);
  const count = panels.height.length;
  for (let k = 0; k < dense.columns.length; k += WIDEST) {
    panels.first.push(size + Math.min(k + WIDEST, dense.columns.length));
    panels.height.push(wholeStrips(size - dense.from));
  }
  const sizes = measure(panels, count);
  const hessianEntries = Q && !normal ? lowerEntries(Q) : 0;
  const entries = A.colStart[A.columns] - dense.entries + hessianEntries;
  const terms = normal ? termsToList(A, dense) : 0;

  const layOut = (a: Allocator): Storage => ({
    factor: layOutFactor(a, ordering, panels, count, sizes, normal ? 0 : A.columns),
    matrix: a.record("Matrix", {
      isProduct: Number(normal),
      diagonal: a.reals(size),
      theta: a.reals(normal ? A.columns : 0),
      rowStart: a.ints(size + 2),
      rowColumn: a.ints(entries),
      rowValue: a.reals(entries),
      twin: a.ints(entries),
      colStart: a.ints((normal ? A.columns : size) + 2),
      colRow: a.ints(entries),
      colValue: a.reals(entries),
      denseFrom: dense.from,
      densePanels: panels.height.length - count,
      denseSlot: a.ints(normal ? A.columns : 0),
      listed: Number(terms > 0),
      termStart: a.ints(terms > 0 ? count + 1 : 0),
      termPlace: a.ints(terms),
      termColumn: a.ints(terms),
      termValue: a.reals(terms),
    }),
    scratch: Array.from({ length: threads }, () => layOutScratch(a, size, sizes)),
    A: copyCsc(a, A),
    Q: copyCsc(a, normal ? undefined : Q),
  });
  const subject = (): string =>
    `The factor of the ${normal ? "normal equations" : "augmented system"}, with ${ordering.nonzeros} entries,`;
  const workspace = new Workspace(heap, layOut, subject);
  markOutPanels(workspace.data.factor, panels, ordering.parent);
  markOutDenseColumns(workspace.data, dense);
  return workspace;
}

/** The terms of AΘAᵀ below its diagonal, or 0 where a list of them would not repay its memory. */
function termsToList({ columns, colStart }: CscMatrix, dense: DenseColumns): number {
  const pairs = (j: number): number => ((colStart[j + 1] - colStart[j]) * (colStart[j + 1] - colStart[j] - 1)) / 2;
  let terms = 0;
  for (let j = 0; j < columns; j++) terms += pairs(j);
  for (const j of dense.columns) terms -= pairs(j);
  return terms <= MOST_TERMS ? terms : 0;
}

function lowerEntries({ columns, colStart, rowIndex }: CscMatrix): number {
  let count = 0;
  for (let j = 0, k = 0; j < columns; j++) for (; k < colStart[j + 1]; k++) if (rowIndex[k] >= j) count++;
  return count;
}

function measure({ first, height }: Panels, count: number): Sizes {
  const sizes = { rows: 0, values: 0, updates: 0, widest: 0, tallest: 0 };
  for (let panel = 0; panel < height.length; panel++) {
    const width = first[panel + 1] - first[panel];
    const rows = storedHeight(width, height[panel]);
    sizes.rows += rows;
    sizes.values += rows * width;
    if (panel < count) sizes.updates += Math.min(height[panel] - width, count - 1 - panel);
    sizes.widest = Math.max(sizes.widest, wholeStrips(width));
    sizes.tallest = Math.max(sizes.tallest, rows);
  }
  return sizes;
}

function layOutFactor(
  a: Allocator,
  { permutation, inverse }: Ordering,
  { first, height }: Panels,
  count: number,
  sizes: Sizes,
  negatives: number,
): Bound<Factor> {
  const size = permutation.length;
  const stored = height.length;
  return a.record("Factor", {
    size,
    panels: count,
    negatives,
    permutation: a.ints(size, permutation),
    inverse: a.ints(size, inverse),
    panelOf: a.ints(first[stored]),
    first: a.ints(stored + 1),
    parent: a.ints(count),
    rowStart: a.ints(stored + 1),
    height: a.ints(stored),
    valueStart: a.ints(stored + 1),
    rows: a.ints(sizes.rows),
    values: a.reals(sizes.values),
    pivots: a.reals(first[stored]),
    reciprocals: a.reals(size),
    updateStart: a.ints(count + 2),
    updateSource: a.ints(sizes.updates),
    updateRow: a.ints(sizes.updates),
    vector: a.reals(size),
    work: a.reals(size + 1),
  });
}

function layOutScratch(a: Allocator, size: number, { widest, tallest }: Sizes): Bound<Scratch> {
  return a.record("Scratch", {
    placeOf: a.ints(size),
    places: a.ints(tallest + 4),
    offsets: a.ints(widest),
    packed: a.reals(widest * widest),
    magnitude: a.reals(widest),
    repaired: a.ints(1),
    failed: a.ints(1),
  });
}

function markOutPanels(f: Factor, { first, height }: Panels, parent: Int32Array): void {
  for (let panel = 0; panel < height.length; panel++) {
    const end = first[panel + 1];
    const rows = storedHeight(end - first[panel], height[panel]);
    for (let j = first[panel]; j < end; j++) f.panelOf[j] = panel;
    f.first[panel + 1] = end;
    f.rowStart[panel + 1] = f.rowStart[panel] + rows;
    f.valueStart[panel + 1] = f.valueStart[panel] + rows * (end - first[panel]);
  }
  for (let panel = 0; panel < f.panels; panel++) {
    const above = parent[first[panel + 1] - 1];
    f.parent[panel] = above < 0 ? -1 : f.panelOf[above];
  }
}

function markOutDenseColumns({ factor: f, matrix }: Storage, { from, columns }: DenseColumns): void {
  matrix.denseSlot.fill(-1);
  for (let slot = 0; slot < columns.length; slot++) matrix.denseSlot[columns[slot]] = slot;
  for (let panel = f.panels; panel < f.height.length; panel++) {
    f.height[panel] = f.size - from;
    for (let row = from; row < f.size; row++) f.rows[f.rowStart[panel] + row - from] = row;
  }
}
