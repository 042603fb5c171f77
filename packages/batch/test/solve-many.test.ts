import { setImmediate as tick } from "node:timers/promises";
import { localPool, solveMany } from "@mehrotra/batch";
import { afterAll, expect, test } from "vitest";
import { collect, conic, tiny } from "./support/problems.js";

const executor = localPool({ size: 2 });
afterAll(() => executor.close());

/** An executor whose tasks finish when the test says so. */
function manual() {
  const tasks = [];
  const run = (_, { signal }) => new Promise((finish) => tasks.push({ finish, signal }));
  return { tasks, concurrency: 2, run, close: async () => {} };
}

test("a worker solves cones and quadratic rows", async () => {
  const [{ solution }] = await collect(solveMany([conic()], { executor }));
  expect(solution.objective).toBeCloseTo(Math.hypot(3, 13 / 3), 7);
  expect(solution.coneDuals[0][0]).toBeCloseTo(1, 7);
});

test("a sweep may change one problem in place", async () => {
  function* sweep(problem = tiny(1)) {
    for (let capacity = 1; capacity <= 30; capacity++) {
      problem.rowUpper[0] = capacity;
      yield problem;
    }
  }
  const outcomes = await collect(solveMany(sweep(), { executor }));
  expect(outcomes.map(({ index, solution }) => [index, Math.round(solution.objective)])).toEqual(
    Array.from({ length: 30 }, (_, index) => [index, 2 * index + 3]),
  );
});

test("a bad item fails alone, and progress names its item", async () => {
  const unreadable = new Error("unreadable");
  const items = [tiny(1), null, () => Promise.reject(unreadable), async () => tiny(2)];
  const watched = new Set();
  const outcomes = await collect(
    solveMany(items, { executor, presolve: false, onProgress: (_, index) => watched.add(index) }),
  );
  expect(outcomes.map(({ solution }) => solution?.status)).toEqual(["optimal", undefined, undefined, "optimal"]);
  expect(outcomes[1].error.code).toBe("invalid-problem");
  expect(outcomes[2].error).toBe(unreadable);
  expect(watched).toEqual(new Set([0, 3]));
});

test("outcomes come as they finish, an endless source is read as they are taken, and leaving stops all", async () => {
  const place = manual();
  let closed = false;
  function* endless() {
    try {
      while (true) yield tiny(1);
    } finally {
      closed = true;
    }
  }
  const outcomes = solveMany(endless(), { executor: place });
  const first = outcomes.next();
  await tick();
  expect(place.tasks).toHaveLength(4);
  for (const index of [2, 0, 1]) place.tasks[index].finish(`answer ${index}`);
  expect((await first).value).toEqual({ index: 2, solution: "answer 2" });
  await tick();
  expect(place.tasks).toHaveLength(5);

  await outcomes.return();
  await tick();
  expect(place.tasks.map(({ signal }) => signal.aborted)).toEqual([false, false, false, true, true]);
  expect(closed).toBe(true);
});

test("a source that stalls holds back neither outcomes nor an abort", async () => {
  async function* stalling() {
    yield tiny(1);
    await new Promise(() => {});
  }
  const controller = new AbortController();
  const outcomes = solveMany(stalling(), { executor, signal: controller.signal });
  expect((await outcomes.next()).value.solution.objective).toBeCloseTo(3, 6);
  const waiting = outcomes.next();
  controller.abort("enough");
  await expect(waiting).rejects.toBe("enough");
});

test("a source that throws does so after the items before it", async () => {
  function* broken() {
    yield tiny(1);
    throw new Error("the source broke");
  }
  const outcomes = solveMany(broken(), { executor });
  expect((await outcomes.next()).value.index).toBe(0);
  await expect(outcomes.next()).rejects.toThrow("the source broke");
});

test("an empty source ends at once, and a lone problem is refused", async () => {
  expect(await collect(solveMany([], { executor }))).toEqual([]);
  await expect(collect(solveMany(tiny(1)))).rejects.toThrow(/solveAsync/);
});
