import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, expect, test, vi } from "vitest";
import { denseNormalSolver, Heap, sparseAugmentedSolver, sparseNormalSolver } from "../src/index.js";
import { Arena } from "../src/runtime/arena.js";
import { kernelModule } from "../src/runtime/module.js";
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

test("blocks come back zeroed, and join up whatever the order of their return", () => {
  const arena = new Arena(kernelModule(false), 2 ** 16, false);
  const tenant = {};
  for (const order of [
    [0, 1, 2, 3],
    [3, 1, 0, 2],
    [0, 2, 3, 1],
  ]) {
    const blocks = order.map(() => arena.rent(2 ** 14, tenant));
    expect(arena.rent(64, tenant)).toBeUndefined();
    arena.words.fill(1);
    for (const k of order) arena.giveBack(blocks[k]);
    const whole = arena.rent(2 ** 16, tenant);
    expect(arena.words.includes(1)).toBe(false);
    arena.giveBack(whole);
  }
});

test("the block of a tenant that was dropped comes back", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const arena = new Arena(kernelModule(false), 2 ** 16, false);
  arena.rent(2 ** 16, {});
  await vi.waitUntil(() => collect() ?? arena.rent(2 ** 16, arena), { timeout: 30_000 });
});

test("addresses above 2 GiB work", () => {
  const expected = solveWith(sparseNormalSolver(system), system);
  const arena = new Arena(kernelModule(false), 2 ** 31 + 2 ** 24, false);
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

test("a memory that was refused is not asked for again until much has gone without it", () => {
  const asked = [];
  let mostPages = 0;
  class Memory extends WebAssembly.Memory {
    constructor(descriptor) {
      asked.push(descriptor.initial / 16);
      if (descriptor.initial > mostPages) throw new RangeError("could not allocate memory");
      super(descriptor);
    }
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
  const heap = new Heap(false);
  for (let round = 0; round < 1000; round++) expect(heap.rent(2 ** 20, heap)).toBeUndefined();
  expect(asked).toEqual([32]);

  mostPages = 16 * 32;
  for (let round = 0; round < 25; round++) heap.rent(2 ** 20, heap);
  expect(heap.rent(2 ** 20, heap)).toBeDefined();
  expect(asked).toEqual([32, 32]);

  const other = new Heap(false);
  expect(other.rent(2 ** 27, other)).toBeUndefined();
  expect(other.rent(2 ** 20, other)).toBeDefined();
});

test.each([
  [40, 1],
  [80, 3],
])("three blocks of %i MiB in turn take %i memories", (mebibytes, memories) => {
  const made = countMemories();
  const heap = new Heap(false);
  for (let round = 0; round < 3; round++) {
    const { arena, block } = heap.rent(mebibytes * 2 ** 20, heap);
    arena.giveBack(block);
  }
  expect(made.count).toBe(memories);
});
