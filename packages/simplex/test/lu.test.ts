import { toCsc } from "@mehrotra/core";
import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { below, list, type Random, seeded } from "../../crossover/test/problems.js";
import { BasisLU } from "../src/lu/basis-lu.js";
import { PackedVector } from "../src/lu/storage.js";

const PIVOTING = { threshold: 0.1, floors: [0.05, 1e-9] };

/** Factors of the given columns, with checks that multiply each solve back in dense arithmetic. */
function factored(columns: number[][], rows: number) {
  const all = [...columns, ...list(rows, (k) => list(rows, (i) => (i === k ? -1 : 0)))];
  const lu = new BasisLU(toCsc(list(rows, (i) => all.map((column) => column[i]))), columns.length);
  const factor = (candidates: number[]) => lu.factor(Int32Array.from(candidates), PIVOTING, () => {});
  const rank = factor(list(columns.length, (j) => j));
  const out = new PackedVector(rows);
  const entries = () => list(out.count, (e) => [out.index[e], out.value[e]]);
  const basis = () => all.map((_, j) => j).filter((j) => lu.slotOf[j] >= 0);
  const errorOfSolve = (b: number[]) => {
    const solved = entries();
    const product = (i: number) => solved.reduce((sum, [slot, x]) => sum + x * all[lu.variableAt[slot]][i], 0);
    return Math.max(...b.map((value, i) => Math.abs(value - product(i))));
  };
  const errorOfTransposed = (c: (j: number) => number) => {
    const solved = entries();
    return Math.max(...basis().map((j) => Math.abs(solved.reduce((sum, [i, y]) => sum - y * all[j][i], c(j)))));
  };
  const expectSolves = (random: Random) => {
    expect(basis()).toHaveLength(rows);
    const j = below(random, all.length);
    lu.solveColumn(j, out);
    expect(errorOfSolve(all[j])).toBeLessThan(1e-8);
    const basic = basis()[below(random, rows)];
    lu.solveRow(lu.slotOf[basic], out);
    expect(errorOfTransposed((k) => (k === basic ? 1 : 0))).toBeLessThan(1e-8);
    const dense = list(lu.slots, random);
    lu.solve(Float64Array.from(dense), out);
    expect(errorOfSolve(dense.slice(0, rows))).toBeLessThan(1e-8);
    lu.solveTransposed(Float64Array.from(dense), out);
    expect(errorOfTransposed((k) => dense[lu.slotOf[k]])).toBeLessThan(1e-8);
  };
  return { lu, all, rank, out, entries, basis, factor, expectSolves };
}

const sparseColumns = (random: Random, rows: number, count: number, density: number) =>
  list(count, () => list(rows, () => (random() < density ? below(random, 5) - 2 : 0)));

const shapes = fc.tuple(fc.nat(1e6), fc.integer({ min: 1, max: 45 }), fc.constantFrom(0.04, 0.1, 0.3, 1));

describe("BasisLU", () => {
  test("takes as many columns as the SVD's rank, and completes them to a basis", () => {
    const property = fc.property(shapes, fc.integer({ min: 1, max: 60 }), ([seed, rows, density], count) => {
      const random = seeded(seed);
      const columns = sparseColumns(random, rows, count, density);
      columns.push(columns[0].map((a, i) => 2 * a - columns[count - 1][i]));
      const { diagonal } = new SingularValueDecomposition(new Matrix(columns), { autoTranspose: true });
      const { rank, expectSolves } = factored(columns, rows);
      expect(rank).toBe(diagonal.filter((value) => value > 1e-9).length);
      expectSolves(random);
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test("solves with the new basis after each exchange, whichever solves came before it", () => {
    const property = fc.property(shapes, ([seed, rows, density]) => {
      const random = seeded(seed);
      const { lu, all, out, entries, basis, factor, expectSolves } = factored(
        sparseColumns(random, rows, 2 * rows, density),
        rows,
      );
      for (let step = 0; step < 90; step++) {
        const entering = below(random, all.length);
        lu.solveColumn(entering, out);
        if (lu.slotOf[entering] >= 0 || out.count === 0) continue;
        const [slot, pivot] = entries().sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))[0];
        if (step % 2 === 0) lu.solveRow(slot, out);
        if (step % 3 === 0) lu.solveColumn(0, out);
        if (!lu.exchange(lu.variableAt[slot], entering, pivot)) expect(factor(basis())).toBe(rows);
        if (step % 5 === 0) expectSolves(random);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });

  test("passes over a sparse pivot that is small for its column", () => {
    const columns = [
      [1e-8, 1, 1, 1],
      [1, 1, 2, 3],
      [0, 3, 1, 2],
      [0, 1, 5, 1],
    ];
    const { lu, out, entries } = factored(columns, 4);
    lu.solve(Float64Array.from([1 + 1e-8, 6, 9, 7]), out);
    expect(out.count).toBe(4);
    for (const [, value] of entries()) expect(value).toBeCloseTo(1, 13);
  });

  test("asks to be factorised again when the caller's pivot is not its own", () => {
    const exchange = (pivot: number) => factored([[2]], 1).lu.exchange(0, 1, pivot);
    expect(exchange(-0.5)).toBe(true);
    expect(exchange(-0.501)).toBe(false);
  });
});
