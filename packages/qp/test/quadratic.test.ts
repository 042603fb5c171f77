import { createProblem, createSolver, type ProblemInput } from "@mehrotra/core";
import { denseCholesky } from "@mehrotra/kkt-dense";
import { augmentedLdl } from "@mehrotra/kkt-ldl";
import { sparseCholesky } from "@mehrotra/kkt-sparse";
import { leastSquares, quadratic } from "@mehrotra/qp";
import { Matrix, solve as solveLeastSquares } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { errorWith, expectNear } from "../../core/test/problems.js";

const stack = (kkt = augmentedLdl()) => createSolver({ kkt, extensions: [quadratic()] });
const solve = (input: ProblemInput, kkt = augmentedLdl()) => stack(kkt).solve(createProblem(input));
const free = { colLower: -Infinity };

describe.each([augmentedLdl(), denseCholesky()])("a general Q on $name", (kkt) => {
  const Q = [
    [2, 1],
    [1, 2],
  ];

  it.each([
    ["no rows or bounds", { Q, cost: [-3, 0], ...free }, [2, -1], -3],
    ["a bound", { Q, cost: [-3, 0] }, [1.5, 0], -2.25],
    ["only equalities", { Q, cost: [0, 0], A: [[1, 1]], rowLower: 2, rowUpper: 2, ...free }, [1, 1], 3],
    [
      "a singular Q",
      {
        Q: [
          [1, 1],
          [1, 1],
        ],
        cost: [-2, -1],
        colUpper: [0.5, 9],
      },
      [0.5, 0.5],
      -1,
    ],
    [
      "a concave maximisation",
      {
        sense: "maximize" as const,
        Q: [
          [-2, -1],
          [-1, -2],
        ],
        cost: [3, 0],
        offset: 1,
      },
      [1.5, 0],
      3.25,
    ],
  ])("solves %s", (_, input, x, objective) => {
    const solution = solve(input, kkt);
    expect(solution).toMatchObject({ status: "optimal", objective: expect.closeTo(objective, 6) });
    expectNear(solution.x, x, 5);
  });
});

it("gives duals that are the objective's slope in the bound", () => {
  // The optimum of x² + y² with x + y ≥ b is b²/2.
  const solution = solve(
    {
      Q: [
        [2, 0],
        [0, 2],
      ],
      cost: [0, 0],
      A: [[1, 1]],
      rowLower: 3,
    },
    sparseCholesky(),
  );
  expectNear([solution.objective, ...solution.duals, ...solution.reducedCosts], [4.5, 3, 0, 0]);
});

it("refuses a general Q on a backend that takes only a diagonal one", () => {
  expect(() =>
    solve(
      {
        Q: [
          [2, 1],
          [1, 2],
        ],
        cost: [0, 0],
      },
      sparseCholesky(),
    ),
  ).toThrow(errorWith("unsupported", /"sparse".*augmentedLdl/));
});

it("is unbounded only along the null space of Q", () => {
  const Q = [
    [1, -1],
    [-1, 1],
  ];
  const solution = solve({ Q, cost: [-1, 0] });
  const [a, b] = solution.certificate ?? [];
  expect(solution.status).toBe("unbounded");
  expect(a / b).toBeCloseTo(1, 8);
  expect(solve({ Q, cost: [-1, 1] })).toMatchObject({ status: "optimal", objective: expect.closeTo(-0.5, 6) });
});

it("re-solves with new values of Q, and tests them for convexity", () => {
  const prepared = stack().prepare(
    createProblem({
      Q: [
        [2, 1],
        [1, 2],
      ],
      cost: [-3, -3],
    }),
  );
  expectNear(prepared.solve().x, [1, 1]);
  prepared.update({ qValues: [4, 2, 2, 4] });
  expectNear(prepared.solve().x, [0.5, 0.5]);
  prepared.update({ qValues: [1, 2, 2, 1] });
  expect(() => prepared.solve()).toThrow(errorWith("non-convex", /not convex/));
});

describe("convexity", () => {
  it.each([
    [
      "a negative square",
      {
        Q: [
          [1, 0],
          [0, -1e-9],
        ],
      },
      /square of column 1/,
    ],
    [
      "a product without squares",
      {
        Q: [
          [0, 3],
          [3, 0],
        ],
      },
      /product of column 0 and column 1/,
    ],
    [
      "a convex maximisation",
      {
        Q: [
          [1, 0],
          [0, 1],
        ],
        sense: "maximize" as const,
      },
      /not concave/,
    ],
    // The eigenvalue along (1, 1, 1) is -0.02, though each pair is convex.
    [
      "a hidden negative eigenvalue",
      {
        Q: [
          [1, -0.51, -0.51],
          [-0.51, 1, -0.51],
          [-0.51, -0.51, 1],
        ],
      },
      /eigenvalue/,
    ],
    [
      "the same in mixed units",
      {
        Q: [
          [1e8, -5100, -0.51],
          [-5100, 1, -0.51e-4],
          [-0.51, -0.51e-4, 1e-8],
        ],
      },
      /eigenvalue/,
    ],
    [
      "a negative square beside a large penalty",
      {
        Q: [
          [1e16, 0],
          [0, -1],
        ],
      },
      /square of column 1/,
    ],
    [
      "a bilinear term beside a large penalty",
      {
        Q: [
          [1e13, 0, 0],
          [0, 0, 1e-3],
          [0, 1e-3, 0],
        ],
      },
      /outweighs/,
    ],
  ])("refuses %s", (_, input, message) => {
    expect(() => solve({ ...input, cost: input.Q.map(() => 0), colUpper: 1 })).toThrow(
      errorWith("non-convex", message),
    );
  });

  it("takes rounding on a riskless asset's variance for zero", () => {
    const Q = [
      [0.04, 1e-19],
      [1e-19, -1e-19],
    ];
    expectNear(solve({ Q, cost: [-0.02, -0.01], A: [[1, 1]], rowLower: 1, rowUpper: 1 }).x, [0.25, 0.75]);
  });

  it("lets a singular covariance matrix through after rounding to six decimals", () => {
    const returns = new Matrix(5, 30).apply(function (this: Matrix, i, j) {
      this.set(i, j, 0.1 * Math.sin(1 + 7 * i * i + 3 * j * (i + 1)));
    });
    const exact = returns.transpose().mmul(returns);
    const rounded = exact.to2DArray().map((row) => row.map((value) => Number(value.toFixed(6))));
    const portfolio = { cost: rounded.map((_, j) => -j / 3000), A: [rounded.map(() => 1)], rowLower: 1, rowUpper: 1 };
    expect(solve({ ...portfolio, Q: rounded })).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(solve({ ...portfolio, Q: exact }).objective, 5),
    });
  });
});

describe("leastSquares", () => {
  const A = [
    [1, 0],
    [1, 1],
    [1, 2],
    [1, 3],
  ];
  const b = [4, 2.5, 2, -1];

  it("agrees with QR when nothing binds", () => {
    const solution = stack(sparseCholesky()).solve(leastSquares({ A: new Matrix(A), b }));
    expectNear(solution.x.subarray(0, 2), solveLeastSquares(new Matrix(A), Matrix.columnVector(b)).to1DArray());
  });

  it("keeps to bounds and rows, and gives the residuals", () => {
    // The slope is held at 0, and the intercept at 1.5, short of the mean.
    const solution = stack().solve(leastSquares({ A, b, colLower: 0, constraints: [[2, 0]], rowUpper: 3 }));
    expectNear(solution.x, [1.5, 0, -2.5, -1, -0.5, 2.5]);
    expect(solution.objective).toBeCloseTo(6.875, 6);
  });

  it.each([
    [undefined, /takes an object/],
    [{ A }, /b must be an array/],
    [{ A, b: [1] }, /4 rows, but b has 1/],
    [{ A, b: [1, 2, Number.NaN, 4] }, /b\[2\] must be a finite number/],
    [{ A: [[0, Infinity]], b: [1] }, /A has Infinity at row 0, column 1/],
    [{ A, b, constraints: [[1]] }, /2 columns, but constraints has 1/],
    [{ A, b, constraints: [[1, Number.NaN]] }, /constraints has NaN at row 0, column 1/],
    [{ A, b, cost: [1, 1] }, /Unknown field "cost"/],
    [{ A, b, sense: "maximize" }, /Unknown field "sense"/],
  ])("names fault %# in the caller's terms", (input, message) => {
    expect(() => leastSquares(input as never)).toThrow(errorWith("invalid-problem", message));
  });
});
