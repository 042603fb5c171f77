import { createProblem, createSolver, type KKTBackend, type Problem, scaling } from "@mehrotra/core";
import { Matrix } from "ml-matrix";
import { compress, sparseMatrix } from "../matrices.js";
import { coefficient, seeded } from "../random.js";
import type { Check } from "./check.js";

const OBJECTIVE_ERROR = 1e-6;

interface Known {
  readonly problem: Problem;
  readonly optimum: number;
}

/** The last two rows bind, at (2, 6). */
function inequalities(): Known {
  const A = [
    [1, 0],
    [0, 2],
    [3, 2],
  ];
  return { problem: createProblem({ sense: "maximize", cost: [3, 5], A, rowUpper: [4, 12, 18] }), optimum: 36 };
}

/** With x₀ = 1 - x₁ the objective is 1 + x₁ - x₂, and x₁ ≥ x₂ - 5 leaves -4 at best. */
function freeColumn(): Known {
  const A = [
    [1, 1, 0],
    [0, -1, 1],
  ];
  const bounds = { rowLower: [1, 2], rowUpper: [1, 5], colLower: [-Infinity, 0, -3], colUpper: [Infinity, 9, 7] };
  return { problem: createProblem({ cost: [1, 2, -1], A, ...bounds }), optimum: -4 };
}

/** Costs of (i + 1)(j + 1) are least when paired in opposite orders. One row is dependent, and the optimum is degenerate. */
function assignment(): Known {
  const size = 6;
  const A = Matrix.zeros(2 * size, size * size);
  const cost: number[] = [];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      A.set(i, cost.length, 1).set(size + j, cost.length, 1);
      cost.push((i + 1) * (j + 1));
    }
  }
  const optimum = (size * (size + 1) * (size + 2)) / 6;
  return { problem: createProblem({ cost, A: compress(A), rowLower: 1, rowUpper: 1 }), optimum };
}

/** Complementary x and s, and any y, are optimal for b = Ax and c = A'y + s. */
function planted(): Known {
  const random = seeded(10);
  const [rows, columns] = [30, 70];
  const A = sparseMatrix(rows, columns, 3, random);
  const x = Matrix.columnVector(Array.from({ length: columns }, (_, j) => (j < rows ? 1 + random() : 0)));
  const s = Matrix.columnVector(Array.from({ length: columns }, (_, j) => (j < rows ? 0 : 1 + random())));
  const y = Matrix.columnVector(Array.from({ length: rows }, () => coefficient(random)));
  const b = A.mmul(x).to1DArray();
  const cost = A.transpose().mmul(y).add(s);
  const problem = createProblem({ cost: cost.to1DArray(), A: compress(A), rowLower: b, rowUpper: b });
  return { problem, optimum: cost.dot(x) };
}

function expectOptimum(kkt: KKTBackend, { problem, optimum }: Known): void {
  const { status, message, objective } = createSolver({ kkt, stages: [scaling()] }).solve(problem);
  if (status !== "optimal") throw new Error(`The solve ended with status "${status}": ${message}`);
  if (!(Math.abs(objective - optimum) <= OBJECTIVE_ERROR * (1 + Math.abs(optimum)))) {
    throw new Error(`The solve found an objective of ${objective}, but the optimum is ${optimum}.`);
  }
}

export function programChecks(): Check[] {
  const programs = {
    "inequality rows": inequalities,
    "a free column and a ranged row": freeColumn,
    "a degenerate assignment": assignment,
    "a planted optimum": planted,
  };
  return Object.entries(programs).map(([name, known]) => ({
    name: `solves a whole LP: ${name}`,
    run: (backend) => expectOptimum(backend, known()),
  }));
}
