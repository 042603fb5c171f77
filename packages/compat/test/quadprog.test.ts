import theirs from "quadprog";
import { expect, test } from "vitest";
import { solveQP } from "../src/quadprog.js";
import { dice, seeds } from "./random.js";

const fromOne = (values) => [0, ...values.map((value) => (Array.isArray(value) ? fromOne(value) : value))];
const near = (values, digits = 9) => values.slice(1).map((value) => expect.closeTo(value, digits));
const reference = (...input) => theirs.solveQP(...structuredClone(input));
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

function randomQP(seed) {
  const { between, real } = dice(seed);
  const [n, q] = [between(1, 8), between(1, 10)];
  const table = (rows, columns) => seeds(rows).map(() => seeds(columns).map(real));
  const F = table(n, n);
  const D = F.map((a, i) => F.map((b, j) => dot(a, b) + (i === j ? 0.2 : 0)));
  const b = seeds(q).map(() => real() - 0.4);
  return [...[D, seeds(n).map(() => 3 * real()), table(n, q), b].map(fromOne), between(0, Math.min(n - 1, q, 2))];
}

test("seeded problems get quadprog's solution, multipliers and active set, and keep their arguments", () => {
  const messages = new Set();
  for (const seed of seeds(200)) {
    const input = randomQP(seed);
    const [expected, found] = [reference(...input), solveQP(...input)];
    expect(input).toEqual(randomQP(seed));
    expect([seed, found.message]).toEqual([seed, expected.message]);
    expect(Object.keys(found)).toEqual(Object.keys(expected));
    expect(found.unconstrained_solution.slice(1)).toEqual(near(expected.unconstrained_solution));
    messages.add(found.message);
    if (found.message) continue;
    expect(Object.keys(found.solution)).toEqual(Object.keys(expected.solution));
    expect(found.solution.slice(1)).toEqual(near(expected.solution));
    expect(found.value.slice(1)).toEqual(near(expected.value, 7));
    expect(found.Lagrangian.slice(1)).toEqual(near(expected.Lagrangian.map(Math.abs), 6));
    expect(found.iact.toSorted()).toEqual(expected.iact.toSorted());
  }
  expect(messages.size).toBe(2);
});

test.each([1e-6, 1, 1e6])("the answer is exact where a bound only touches it, in units of %d", (unit) => {
  const D = [
    [2 / unit ** 2, 0],
    [0, 2],
  ];
  // The nearest point to (1, 3) with x ≥ 1, y ≤ 2 and y ≤ 2 again.
  const input = [
    D,
    [2 / unit, 6],
    [
      [1, 0, 0],
      [0, -1, -1],
    ],
    [unit, -2, -2],
  ].map(fromOne);
  const { solution, Lagrangian } = solveQP(...input);
  expect([solution[1] / unit, solution[2], Lagrangian[2] + Lagrangian[3]]).toEqual(near([0, 1, 2, 2], 13));
  expect(Lagrangian[1]).toBe(0);
});

const [D, d, A, b] = [
  [
    [4, 2],
    [2, 10],
  ],
  [1, -8],
  [
    [1, 0],
    [0, 1],
  ],
  [0, 0],
].map(fromOne);

test("a factor, one triangle, no constraints and no bvec", () => {
  const { solution } = reference(D, d, A, b);
  // D = RᵀR for R = [2 1; 0 3].
  const inverse = fromOne([
    [1 / 2, -1 / 6],
    [0, 1 / 3],
  ]);
  expect(reference(inverse, d, A, b, 0, [0, 1]).solution.slice(1)).toEqual(near(solution));
  for (const flag of [true, [0, 1]])
    expect(solveQP(inverse, d, A, b, 0, flag).solution.slice(1)).toEqual(near(solution));
  expect(
    solveQP(
      fromOne([
        [4, 2],
        [99, 10],
      ]),
      d,
      A,
    ).solution.slice(1),
  ).toEqual(near(solution));
  const free = [D, d, fromOne([[], []]), [0]];
  expect(solveQP(...free).solution.slice(1)).toEqual(near(reference(...free).solution));
});

test.each([
  [
    fromOne([
      [1, 2],
      [2, 1],
    ]),
    d,
    A,
    b,
  ],
  [
    fromOne([
      [1, 1],
      [1, 1],
    ]),
    d,
    A,
    b,
  ],
  [
    fromOne([
      [1, 0, 0],
      [0, 1, 0],
    ]),
    d,
    A,
    b,
  ],
  [D, [0, 1], A, b],
  [D, d, fromOne([[1, 0]]), b],
  [D, d, A, [0, 1]],
  [D, d, A, b, 3],
])("a fault gets quadprog's message: %#", (...input) => {
  const expected = reference(...input);
  expect(expected.message).not.toBe("");
  expect(solveQP(...input)).toMatchObject({ message: expected.message });
});

test("an optimum of 0 is exact", () => {
  for (const pull of [0, -1]) expect(solveQP(D, [0, pull, -1], A, b).solution.slice(1)).toEqual([0, 0]);
});

test("a missing number is named", () => {
  expect(() => solveQP(D, d, [0, [0, 1, 0], [0, 1]], b)).toThrow(
    "Amat[2][2] must be a finite number, but is undefined",
  );
});
