import { toCsc } from "@mehrotra/core";
import { expect, test, vi } from "vitest";
import { normalGraph, orderGraph, sparseNormalSolver } from "../src/index.js";
import { normalGraphWithin } from "../src/ordering/graph.js";

/** Columns of `length` entries each, in rows of their own. */
function blocks(columns, length) {
  const rows = columns * length;
  return toCsc({ rows, columns, triplets: Array.from({ length: rows }, (_, i) => [i, Math.floor(i / length), 1]) });
}

const expired = () => {
  throw new Error("time is up");
};

test("a column whose square would not fit is refused from its count", () => {
  expect(() => sparseNormalSolver({ A: blocks(1, 20_000) }, { context: { checkpoint: expired } })).toThrow(
    expect.objectContaining({ code: "too-large", message: expect.stringMatching(/20000 entries.*augmentedLdl/) }),
  );
});

test("a large pattern is counted before it is stored", () => {
  const A = blocks(2, 5000);
  const entries = 2 * 5000 * 4999;
  let longest = 0;
  vi.stubGlobal(
    "Int32Array",
    class extends Int32Array {
      constructor(...given) {
        super(...given);
        longest = Math.max(longest, this.length);
      }
    },
  );
  try {
    expect(normalGraphWithin(entries - 1, A)).toBeUndefined();
    expect(longest).toBeLessThan(entries / 2);
    const { start, neighbours } = normalGraphWithin(entries, A);
    expect(longest).toBeLessThan(1.01 * entries);
    expect([start[10_000], neighbours[start[9999]], neighbours[entries - 1]]).toEqual([entries, 5000, 9998]);
  } finally {
    vi.unstubAllGlobals();
  }
});

test("each pass over a graph of 4 million entries has checkpoints", () => {
  const A = blocks(1, 2000);
  const count = (work) => {
    const checkpoint = vi.fn();
    work(checkpoint);
    return checkpoint.mock.calls.length;
  };
  const graph = normalGraph(A);
  const analysis = count((checkpoint) => orderGraph(graph, { method: "natural", checkpoint }));
  expect(count((checkpoint) => normalGraphWithin(Infinity, A, checkpoint))).toBeGreaterThan(10);
  expect(analysis).toBeGreaterThan(20);
  expect(count((checkpoint) => orderGraph(graph, { method: "amd", checkpoint }))).toBeGreaterThan(analysis + 10);
});

test("a large factor is not laid out once the time is up", () => {
  const A = blocks(1, 1000);
  const options = { ordering: orderGraph(normalGraph(A)), context: { checkpoint: expired } };
  expect(() => sparseNormalSolver({ A }, options)).toThrow("time is up");
});
