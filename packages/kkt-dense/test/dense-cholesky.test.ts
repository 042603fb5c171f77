import { toCsc } from "@mehrotra/core";
import { describeBackend } from "@mehrotra/kkt-testkit";
import { expect, it } from "vitest";
import { denseCholesky } from "../src/index.js";

describeBackend(denseCholesky);

const empty = (rows, columns) => toCsc({ rows, columns, triplets: [] });
const refusal = (text) => expect.objectContaining({ code: "too-large", message: expect.stringMatching(text) });

it("refuses too many rows, naming the sparse backends", () => {
  expect(() => denseCholesky().create({ A: empty(100_000, 1) })).toThrow(refusal(/order 100000.*sparseCholesky\(\)/));
});

it("refuses too many columns under a general Q, naming the one backend that takes it", () => {
  const triplets = [
    [0, 0, 2],
    [0, 1, 1],
    [1, 0, 1],
    [1, 1, 2],
  ];
  const Q = toCsc({ rows: 50_000, columns: 50_000, triplets });
  expect(() => denseCholesky().create({ A: empty(1, 50_000), Q })).toThrow(refusal(/Use augmentedLdl\(\) instead/));
});

it("takes any number of columns without a general Q", () => {
  const solver = denseCholesky().create({ A: empty(3, 50_000) });
  expect(solver.info.factorNonzeros).toBe(6);
  solver.dispose();
});
