// A dense Cholesky factorisation of order 2,000: denseCholesky() against ml-matrix, on the same matrix AA' + I.
// Our time includes forming that matrix, and ml-matrix's does not.
import { toCsc } from "@mehrotra/core";
import { denseCholesky } from "@mehrotra/kkt-dense";
import { CholeskyDecomposition, Matrix } from "ml-matrix";

const ORDER = 2000;
const COLUMNS = 16;
const LEAST_SPEED_UP = 5;

function timed<T>(work: () => T): { result: T; ms: number } {
  const began = performance.now();
  const result = work();
  return { result, ms: performance.now() - began };
}

const A = new Matrix(
  Array.from({ length: ORDER }, (_, i) => Array.from({ length: COLUMNS }, (_, j) => Math.sin((i + 1) * (j + 1)))),
);
const ones = (length: number): Float64Array => new Float64Array(length).fill(1);

const solver = denseCholesky().create({ A: toCsc(A) });
const ours = Math.min(...[1, 2, 3].map(() => timed(() => solver.factor(ones(COLUMNS), ones(ORDER))).ms));
const out = new Float64Array(COLUMNS + ORDER);
solver.solve(ones(COLUMNS + ORDER).fill(0, 0, COLUMNS), out, 0);

const normal = A.mmul(A.transpose()).add(Matrix.eye(ORDER));
const runs = [1, 2].map(() => timed(() => new CholeskyDecomposition(normal)));
const theirs = Math.min(...runs.map(({ ms }) => ms));
const expected = runs[0].result.solve(Matrix.ones(ORDER, 1)).getColumn(0);
const difference = Math.max(...expected.map((value, i) => Math.abs(value - out[COLUMNS + i])));

const rate = (ms: number): string => `${ms.toFixed(0)} ms, ${(ORDER ** 3 / 3 / ms / 1e6).toFixed(1)} GFLOP/s`;
console.log(`denseCholesky  ${rate(ours)}`);
console.log(`ml-matrix      ${rate(theirs)}`);
console.log(
  `${(theirs / ours).toFixed(1)}× (at least ${LEAST_SPEED_UP}×); solutions differ by ${difference.toExponential(1)}`,
);
process.exitCode = theirs / ours >= LEAST_SPEED_UP && difference < 1e-9 ? 0 : 1;
