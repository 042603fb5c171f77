import { Heap } from "@mehrotra/core";
import { afterEach, expect, test, vi } from "vitest";
import { denseNormalSolver, sparseAugmentedSolver, sparseNormalSolver } from "../src/index.js";
import { randomSystem, residual, solveWith } from "./systems.js";

const system = randomSystem({ rows: 160, columns: 220, perColumn: 4, long: 3 });

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** Counts the Wasm memories made from now on. */
function countMemories() {
  const made = { count: 0 };
  class Memory extends WebAssembly.Memory {
    constructor(descriptor) {
      super(descriptor);
      made.count++;
    }
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
  return made;
}

test("solvers made in turn reuse one memory, though together they would fill several", () => {
  const made = countMemories();
  for (let round = 0; round < 400; round++) denseNormalSolver(system).dispose();
  expect(made.count).toBeLessThanOrEqual(1);
});

test("live solvers keep their factors while others come and go, in this arena and the next", () => {
  const made = countMemories();
  const expected = solveWith(sparseNormalSolver(system), system);
  const live = [];
  for (let round = 0; made.count < 2 && round < 1000; round++) {
    const [gone, kept] = [sparseAugmentedSolver(system), sparseNormalSolver(system)];
    gone.dispose();
    gone.dispose();
    kept.factor(system.p, system.d);
    live.push(kept);
  }
  expect(made.count).toBe(2);
  for (const solver of live) {
    const out = new Float64Array(expected.length);
    solver.solve(system.rhs, out, 0);
    expect(Buffer.from(out.buffer).equals(Buffer.from(expected.buffer))).toBe(true);
  }
});

test.each([sparseNormalSolver, sparseAugmentedSolver])(
  "a disposed solver refuses to touch its old memory",
  (create) => {
    const solver = create(system);
    solver.dispose();
    expect(() => solver.factor(system.p, system.d)).toThrow("disposed");
    expect(() => solver.solve(system.rhs, system.rhs.slice(), 0)).toThrow("disposed");
    expect(() => solver.refresh()).toThrow("disposed");
  },
);

test("addresses above 2 GiB work", () => {
  const expected = solveWith(sparseNormalSolver(system), system);
  const { arena, block } = new Heap(false).rent(2 ** 31 + 2 ** 24, system);
  arena.giveBack(block);
  arena.rent(2 ** 31, arena);
  vi.spyOn(Heap.prototype, "rent").mockImplementation((bytes, tenant) => ({ arena, block: arena.rent(bytes, tenant) }));
  expect(solveWith(sparseNormalSolver(system), system)).toEqual(expected);
  expect(residual(system, solveWith(sparseAugmentedSolver(system), system))).toBeLessThan(1e-10);
  expect(arena.words.subarray(2 ** 29, 2 ** 29 + 1000).some((word) => word > 0)).toBe(true);
});

test("TypeScript takes over where there is no WebAssembly", async () => {
  const expected = solveWith(sparseNormalSolver(system), system);
  vi.stubGlobal("WebAssembly", undefined);
  vi.resetModules();
  const fresh = await import("../src/index.js");
  expect(solveWith(fresh.sparseNormalSolver(system), system)).toEqual(expected);
});
