import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { afterEach, expect, test, vi } from "vitest";
import { ALIGNMENT, Arena, PAGE } from "../src/runtime/arena.js";
import { Heap } from "../src/runtime/heap.js";

afterEach(() => vi.unstubAllGlobals());

test("blocks join up whatever the order of their return", () => {
  const arena = new Arena(2 ** 16, false);
  const tenant = {};
  arena.rent(PAGE - ALIGNMENT, tenant);
  for (const order of [
    [0, 1, 2, 3],
    [3, 1, 0, 2],
    [0, 2, 3, 1],
  ]) {
    const blocks = order.map(() => arena.rent(2 ** 14, tenant));
    expect(arena.rent(64, tenant)).toBeUndefined();
    for (const k of order) arena.giveBack(blocks[k]);
    const whole = arena.rent(2 ** 16, tenant);
    expect(whole).toBeDefined();
    arena.giveBack(whole);
  }
});

test("the block of a tenant that was dropped comes back", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const arena = new Arena(2 ** 16, false);
  arena.rent(2 ** 16, {});
  expect(arena.rent(2 ** 16, arena)).toBeUndefined();
  await vi.waitUntil(() => collect() ?? arena.rent(2 ** 16, arena), { timeout: 30_000 });
});

test("a memory that was refused is not asked for again until much has gone without it", () => {
  const asked = [];
  let mostPages = 0;
  class Memory extends WebAssembly.Memory {
    constructor(descriptor) {
      asked.push(Math.floor(descriptor.initial / 16));
      if (descriptor.initial > mostPages) throw new RangeError("could not allocate memory");
      super(descriptor);
    }
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Memory: { value: Memory } }));
  const heap = new Heap(false);
  for (let round = 0; round < 1000; round++) expect(heap.rent(2 ** 20, heap)).toBeUndefined();
  expect(asked).toEqual([32]);

  mostPages = 16 * 33;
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
  const arenas = new Set();
  const heap = new Heap(false);
  for (let round = 0; round < 3; round++) {
    const { arena, block } = heap.rent(mebibytes * 2 ** 20, heap);
    arenas.add(arena);
    arena.giveBack(block);
  }
  expect(arenas.size).toBe(memories);
});
