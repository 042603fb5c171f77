import { multiply, multiplyTransposed, toCsc } from "@mehrotra/core";
import { describeBackend } from "@mehrotra/kkt-testkit";
import { describe, expect, it } from "vitest";
import { automatic, planBackend } from "../src/automatic.js";

describeBackend(automatic);

const range = (count) => Array.from({ length: count }, (_, k) => k);
const fromColumns = (rows, columns) =>
  toCsc({
    rows,
    columns: columns.length,
    triplets: columns.flatMap((list, j) => list.map((i) => [i, j, 2 + Math.sin(i * j + i)])),
  });
const chain = (rows) => range(rows - 1).map((i) => [i, i + 1]);
const full = (rows, columns) =>
  fromColumns(
    rows,
    range(columns).map(() => range(rows)),
  );
const tridiagonal = (size) =>
  fromColumns(
    size,
    range(size).map((j) => [j - 1, j, j + 1].filter((i) => i >= 0 && i < size)),
  );

describe("the choice", () => {
  it.each([
    ["a small problem", "dense", /small/, { A: fromColumns(10, chain(10)) }],
    ["a wide dense A", "dense", /dense/, { A: full(80, 200) }],
    ["a dense Q", "dense", /Q is dense/, { A: full(2, 100), Q: full(100, 100) }],
    ["a network", "sparse", /short/, { A: fromColumns(500, chain(500)) }],
    [
      "a diagonal Q",
      "sparse",
      /short/,
      {
        A: fromColumns(500, chain(500)),
        Q: fromColumns(
          499,
          range(499).map((j) => [j]),
        ),
      },
    ],
    ["a dense column", "ldl", /500 entries/, { A: fromColumns(500, [...chain(500), range(500)]) }],
    ["a tall dense A", "ldl", /300 entries/, { A: full(300, 20) }],
    ["a sparse general Q", "ldl", /Q is not diagonal/, { A: full(1, 200), Q: tridiagonal(200) }],
  ])("for %s is %s", (_, name, reason, matrices) => {
    const plan = planBackend(matrices);
    expect(plan).toMatchObject({ name, reason: expect.stringMatching(reason) });
    const solver = automatic().create(matrices);
    expect(solver.info).toMatchObject({ name, reason: plan.reason, factorNonzeros: plan.factorNonzeros });
    solver.dispose();
  });

  it("never forms an AA' of ten billion entries", () => {
    const rows = 100_000;
    const plan = planBackend({ A: fromColumns(rows, [...chain(rows), range(rows)]) });
    expect(plan.name).toBe("ldl");
    expect(plan.factorNonzeros).toBeLessThan(7 * rows);
  });

  it("counts both factors where no single column gives the answer away", () => {
    // Every row ties two of 60 columns together, so AA' fills in while the augmented factor has order 60 at heart.
    const pairs = range(60)
      .flatMap((a) => range(a).map((b) => [a, b]))
      .filter((_, k) => k % 8 === 0);
    const A = fromColumns(
      pairs.length,
      range(60).map((j) => range(pairs.length).filter((i) => pairs[i].includes(j))),
    );
    const plan = planBackend({ A });
    expect(plan.name).toBe("ldl");
    expect(plan.factorNonzeros).toBeLessThanOrEqual(3 * pairs.length + (60 * 61) / 2);
  });
});

it.each([20, 200])("moves to the augmented system once, when answers on %i rows lose accuracy", (rows) => {
  const A = fromColumns(rows, chain(rows));
  const solver = automatic().create({ A });
  expect(solver.escalate()).toBe(true);
  expect(solver.info).toMatchObject({ name: "ldl", reason: expect.stringContaining("lost accuracy") });
  expect(solver.escalate()).toBe(false);

  const n = A.columns;
  const out = new Float64Array(n + rows);
  solver.factor(new Float64Array(n).fill(1), new Float64Array(rows).fill(1));
  solver.solve(new Float64Array(n + rows).fill(1), out, 0);
  const [top, bottom] = [new Float64Array(n), new Float64Array(rows)];
  multiplyTransposed(A, out.subarray(n), top);
  multiply(A, out, bottom);
  for (let j = 0; j < n; j++) expect(top[j] - out[j]).toBeCloseTo(1, 10);
  for (let i = 0; i < rows; i++) expect(bottom[i] + out[n + i]).toBeCloseTo(1, 10);
  solver.dispose();
});
