import { createSolver, instrument } from "@mehrotra/core";
import { expect, it } from "vitest";
import { fakeBackend } from "./fake-backend.js";
import { errorWith, expectNear, factory } from "./problems.js";

const prepare = (kkt = fakeBackend()) => createSolver({ kkt }).prepare(factory());

it.each([
  ["costs", { cost: [9, 2] }, [4, 3]],
  ["right-hand sides", { rowUpper: [4, 12, 21] }, [3, 6]],
  ["bounds that were infinite", { colUpper: [1, Infinity] }, [1, 6]],
  ["a column fixed", { colLower: [0, 2], colUpper: [Infinity, 2] }, [4, 2]],
  ["matrix values", { aValues: [1, 3, 4, 2] }, [4, 3]],
])("takes new %s, warm and cold", (_, changes, x) => {
  for (const warmStart of [true, false]) {
    const prepared = prepare();
    expectNear(prepared.solve().x, [2, 6]);
    prepared.update(changes);
    const solution = prepared.solve({ warmStart });
    expect(solution.status).toBe("optimal");
    expectNear(solution.x, x);
    if (!warmStart) expect(solution.start).toBe("cold");
  }
});

it("analyses once, and needs fewer iterations when warm", () => {
  const kkt = instrument(fakeBackend());
  const prepared = prepare(kkt);
  const cold = prepared.solve();
  prepared.update({ rowUpper: [4, 12, 18.1] });
  const warm = prepared.solve();
  expect([cold.start, warm.start, kkt.stats.create.calls]).toEqual(["cold", "warm", 1]);
  expect(warm.objective).toBeCloseTo(36.1, 6);
  expect(warm.iterations).toBeLessThan(cold.iterations);
});

it("proves an update infeasible, and recovers on the next", () => {
  const prepared = prepare();
  prepared.solve();
  prepared.update({ colLower: [5, 0] });
  expect(prepared.solve().status).toBe("infeasible");
  prepared.update({ colLower: 0, offset: 4 });
  expect(prepared.solve().objective).toBeCloseTo(40, 6);
});

it("keeps its own copy, and ignores an invalid update whole", () => {
  const problem = factory();
  const prepared = createSolver({ kkt: fakeBackend() }).prepare(problem);
  problem.cost.fill(0);
  expect(() => prepared.update({ cost: [1, 1], rowUpper: [1, Number.NaN, 1] })).toThrow(
    errorWith("invalid-problem", /"gluing"/),
  );
  expect(() => prepared.update({ aValues: [1] })).toThrow(errorWith("invalid-problem", /pattern has 4/));
  expect(() => prepared.update({ costs: [1, 1] } as never)).toThrow(errorWith("invalid-problem", /"costs"/));
  prepared.solve().x.fill(1e9);
  expect(prepared.solve().objective).toBeCloseTo(36, 6);
});

it("leaves earlier solutions and traces alone, though it reuses its arrays", () => {
  const prepared = prepare();
  const ends = [];
  const first = prepared.solve({ trace: true, onIteration: ({ trace }) => ends.push(trace.to) });
  const copies = structuredClone([first, ends]);
  prepared.update({ cost: [9, 2] });
  expectNear(prepared.solve({ trace: true, onIteration() {} }).x, [4, 3]);
  expect([first, ends]).toEqual(copies);
  expect(ends[0]).not.toEqual(ends[1]);
});
