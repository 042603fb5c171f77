import { expect, test } from "vitest";
import * as theirs from "yalps";
import * as ours from "../src/yalps.js";
import { audit, hardKnapsack, randomLinear, seeds } from "./random.js";

test("the exports and the defaults are YALPS's", () => {
  expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort());
  expect(ours.defaultOptions).toEqual(theirs.defaultOptions);
  const made = ({ lessEq, greaterEq, equalTo, inRange }) => [lessEq(1), greaterEq(2), equalTo(3), inRange(4, 5)];
  expect(made(ours)).toEqual(made(theirs));
});

test.each([
  ["linear", false, ["infeasible", "optimal", "unbounded"]],
  ["integer", true, ["infeasible", "optimal"]],
])("seeded %s models get YALPS's status and result", (_, boxed, statuses) => {
  const seen = new Set();
  for (const seed of seeds(150)) {
    const { maximise, some, ...parts } = randomLinear(seed, { boxed });
    const kinds = boxed ? { integers: some(0.6), binaries: some(0.2) } : {};
    const model = { ...parts, ...kinds, objective: "goal", direction: maximise ? undefined : "minimize" };
    const [expected, { status, result, variables }] = [theirs.solve(model), ours.solve(model)];
    seen.add(status);
    const isOptimal = expected.status === "optimal";
    expect({ seed, status, result }).toEqual({
      seed,
      status: expected.status,
      result: isOptimal ? expect.closeTo(expected.result, 6) : expected.result,
    });
    if (status === "unbounded") expect(variables).toEqual([[expect.stringMatching(/^x/), Infinity]]);
    if (!isOptimal) continue;
    const values = Object.fromEntries(variables);
    const { missed, total } = audit(model, values);
    expect([missed, total("goal")]).toEqual([[], expect.closeTo(result, 5)]);
    for (const name of kinds.integers ?? []) expect((values[name] ?? 0) % 1).toBe(0);
  }
  expect([...seen].sort()).toEqual(statuses);
});

const [first, second] = [{ id: 1 }, { id: 2 }];
const pair = { objective: "p", constraints: { c: { max: 7 } }, variables: { x: { p: 3, c: 2 }, y: { p: 1, c: 1 } } };

test.each([
  ["no variables", { constraints: {}, variables: {} }],
  ["no variables, and a row that needs some", { constraints: { c: { min: 1 } }, variables: [] }],
  ["no constraints", { objective: "p", constraints: {}, variables: { x: { p: 1 } } }],
  ["no objective", { constraints: { c: { equal: 2 } }, variables: { x: { c: 4 } } }],
  ["a limit on the objective", { ...pair, constraints: { p: { max: 5 }, c: { equal: 4 } } }],
  ["equal beside min and max", { ...pair, constraints: { c: { equal: 4, min: 5, max: 1 } } }],
  ["crossed limits", { ...pair, constraints: { c: { min: 5, max: 1 } } }],
  ["infinite and null limits", { ...pair, constraints: { c: { min: -Infinity, max: 7 }, p: { max: null } } }],
  ["every variable an integer", { ...pair, integers: true }],
  ["binary over integer", { ...pair, integers: true, binaries: new Set(["x"]) }],
  ["zeros asked for", pair, { includeZeroVariables: true }],
  ["a coarse precision", { ...pair, constraints: { c: { max: 1 / 3 } } }, { precision: 0.01 }],
  ["a miss within the precision", { ...pair, constraints: { c: { max: -1e-5 } } }, { precision: 1e-3 }],
  ["a miss beyond the precision", { ...pair, constraints: { c: { max: -1e-5 } } }],
  ["a time-out on a linear model", pair, { timeout: 0 }],
  ["a time-out that the relaxation beats", { ...pair, constraints: { c: { max: 8 } }, integers: true }, { timeout: 0 }],
  ["a time-out of 0", { ...pair, integers: true }, { timeout: 0 }],
  ["no pivots allowed", { ...hardKnapsack(), objective: "goal" }, { maxPivots: 0 }],
  [
    "keys that are objects, and repeated",
    {
      objective: first,
      constraints: [
        [second, { max: 9 }],
        [second, { max: 4 }],
        [0, { max: 1 }],
      ],
      variables: [
        [
          first,
          new Map([
            [first, 2],
            [second, 1],
            [0, 1],
          ]),
        ],
        [
          first,
          [
            [first, 50],
            [first, 1],
            [second, 1],
          ],
        ],
      ],
    },
  ],
])("%s gives what YALPS gives", (_, model, options) => {
  const expected = theirs.solve(model, options);
  expect(ours.solve(model, options)).toEqual({ ...expected, result: expected.result + 0 });
});

test("a tolerance bounds the loss, and a search cut short gives its best point", () => {
  const model = { ...hardKnapsack(), objective: "goal", binaries: true };
  const best = theirs.solve(model).result;
  expect(ours.solve(model).result).toBe(best);
  expect(ours.solve(model, { tolerance: 0.05 }).result).toBeGreaterThanOrEqual(0.95 * best);
  const { status, result, variables } = ours.solve(model, { maxIterations: 5 });
  const { missed, total } = audit(model, Object.fromEntries(variables));
  expect([status, missed, total("goal")]).toEqual(["timedout", [], result]);
});

test.each([
  [pair, { timeLimit: 1 }, /no option "timeLimit"/],
  [pair, { timeout: -1 }, /timeout must be/],
  [{ ...pair, direction: "min" }, {}, /direction must be/],
  [{ ...pair, integers: { x: 1 } }, {}, /integers must be/],
  [{ ...pair, variables: { x: { c: Number.NaN } } }, {}, /"x" in "c" must be a finite number, but is NaN/],
  [{ ...pair, constraints: { c: 7 } }, {}, /constraint "c" must be an object/],
  [{ objective: "p" }, {}, /constraints must be an object/],
])("a fault is named: %#", (model, options, message) => {
  expect(() => ours.solve(model, options)).toThrow(message);
});
