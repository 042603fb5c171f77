import { createProblem, prepare } from "mehrotra";
import { expect, it } from "vitest";
import { errorWith } from "../../core/test/problems.js";

/** The rows cross at (2, 1), which costs 7. */
const diet = () =>
  createProblem({
    cost: [2, 3],
    A: [
      [1, 2],
      [3, 1],
    ],
    rowLower: [4, 7],
  });

it("refuses a solve within its own solve, and carries on", () => {
  const prepared = prepare(diet());
  const onIteration = () => expect(() => prepared.solve()).toThrow(errorWith("unsupported", /being solved/));
  const { objective, iterations } = prepared.solve({ onIteration });
  expect(iterations).toBeGreaterThan(0);
  expect(objective).toBeCloseTo(7, 6);
});

it("solves again after a callback throws", () => {
  const prepared = prepare(diet());
  expect(() => prepared.solve({ onIteration: () => prepared.solve() })).toThrow(/being solved/);
  expect(prepared.solve().objective).toBeCloseTo(7, 6);
});

it("leaves an update made during a solve to the next", () => {
  const prepared = prepare(diet());
  expect(prepared.solve({ onIteration: () => prepared.update({ cost: [4, 6] }) }).objective).toBeCloseTo(7, 6);
  expect(prepared.solve().objective).toBeCloseTo(14, 6);
});

it("copies a problem behind a proxy, and one in shared memory", () => {
  const cost = new Float64Array(new SharedArrayBuffer(16));
  cost.set([2, 3]);
  const prepared = prepare(new Proxy({ ...diet(), cost }, {}));
  cost.fill(0);
  expect(prepared.solve().objective).toBeCloseTo(7, 6);
});

it("names bad options, and values for a Q that is not there", () => {
  const prepared = prepare(diet());
  expect(() => prepared.solve(null as never)).toThrow(errorWith("invalid-option", /must be an object/));
  expect(() => prepared.solve(5 as never)).toThrow(errorWith("invalid-option", /must be an object/));
  expect(() => prepared.update({ qValues: [] })).toThrow(errorWith("invalid-problem", /without Q/));
});
