import theirs from "javascript-lp-solver";
import { expect, test } from "vitest";
import ours from "../src/javascript-lp-solver.js";
import { audit, dice, hardKnapsack, randomLinear, seeds } from "./random.js";

const flags = (names) => Object.fromEntries(names.map((name) => [name, 1]));
/** The library's presolve drops the cost of a variable that it fixes, and its calls change their arguments. */
const reference = (model, ...rest) =>
  theirs.Solve(structuredClone({ ...model, options: { ...model.options, presolve: false } }), ...rest);
const near = (value) =>
  typeof value === "object"
    ? Object.assign(
        Array.isArray(value) ? [] : {},
        ...Object.entries(value).map(([key, part]) => ({ [key]: near(part) })),
      )
    : Number.isFinite(value)
      ? expect.closeTo(value, 5)
      : value;

const shop = {
  optimize: "profit",
  opType: "max",
  constraints: { flour: { max: 50 }, oven: { max: 31 } },
  variables: { bread: { flour: 4, oven: 1, profit: 5 }, cake: { flour: 3, oven: 5, profit: 9 } },
};

test.each([
  ["linear", false, 3],
  ["integer", true, 2],
])("seeded %s models get the library's verdict and result", (_, boxed, verdicts) => {
  const seen = new Set();
  for (const seed of seeds(150)) {
    const { maximise, some, ...parts } = randomLinear(seed, { boxed });
    const model = { ...parts, optimize: "goal", opType: maximise ? "max" : "min" };
    if (boxed) Object.assign(model, { ints: flags(some(0.6)), binaries: flags(some(0.2)) });
    const [expected, found] = [reference(model), ours.Solve(model)];
    const verdict = ({ feasible, bounded }) => (feasible ? (bounded ? "optimal" : "unbounded") : "infeasible");
    seen.add(verdict(found));
    expect([seed, verdict(found)]).toEqual([seed, verdict(expected)]);
    if (!found.feasible) continue;
    expect([seed, found.result, found.isIntegral]).toEqual([seed, near(expected.result), expected.isIntegral]);
    if (found.bounded) expect(audit(model, found).missed).toEqual([]);
  }
  expect(seen.size).toBe(verdicts);
});

test("seeded unrestricted variables do as well as the library's differences of two", () => {
  for (const seed of seeds(60)) {
    const { some, constraints, variables } = randomLinear(seed, { boxed: true });
    const free = some(0.5);
    const negated = (terms) => Object.fromEntries(Object.entries(terms).map(([key, value]) => [key, -value]));
    const mirrors = Object.fromEntries(free.map((name) => [`minus_${name}`, negated(variables[name])]));
    const expected = reference({ optimize: "goal", constraints, variables: { ...variables, ...mirrors } });
    const found = ours.Solve({ optimize: "goal", constraints, variables, unrestricted: flags(free) });
    expect([found.feasible, found.result]).toEqual([expected.feasible, expected.feasible ? near(expected.result) : 0]);
  }
});

test("seeded soft constraints give way as the library's do", () => {
  for (const seed of seeds(40)) {
    const { real, between } = dice(seed);
    const soft = (bound) => ({ ...bound, weight: 2 + real(), priority: [1, "medium", "weak"][between(0, 2)] });
    const constraints = {
      a: soft({ equal: 10 + real() }),
      b: soft({ min: 4, max: 5 }),
      c: soft({ equal: 30 + real() }),
      d: soft({ equal: 1 }),
    };
    const column = () => Object.fromEntries(Object.keys(constraints).map((row) => [row, 2 + real()]));
    const model = { opType: seed % 2 ? "max" : "min", constraints, variables: { x: column(), y: column() } };
    expect(ours.Solve(model)).toEqual(near(reference(model)));
  }
});

test.each([
  ["a linear model", shop],
  ["integers", { ...shop, ints: { bread: 1, cake: true } }],
  ["a flag that is off", { ...shop, ints: { bread: 0 }, binaries: { cake: 1 } }],
  ["a variable as the objective", { ...shop, optimize: "cake" }],
  ["numerals", { ...shop, constraints: { flour: { max: "50" }, oven: { max: "31" } } }],
  ["a coarse precision", shop, 0.01],
  [
    "an unrestricted variable",
    { ...shop, constraints: { flour: { max: 9 }, oven: { max: 31 } }, unrestricted: { bread: 1 } },
  ],
  [
    "a soft row, which yields to the objective",
    { ...shop, constraints: { flour: { max: 50 }, oven: { max: 31, weight: 9 } } },
  ],
  ["a required row", { ...shop, constraints: { flour: { max: 50 }, oven: { max: 31, priority: "required" } } }],
  ["steering options", { ...shop, ints: { cake: 1 }, options: { branching: "strong", exitOnCycles: false } }],
  [
    "a limit on the objective",
    { ...shop, constraints: { profit: { max: 60 }, flour: { equal: 40 } } },
    1e-8,
    false,
    true,
  ],
])("%s gives what the library gives", (_, model, ...rest) => {
  const before = structuredClone(model);
  expect(ours.Solve(model, ...rest)).toEqual(reference(model, ...rest));
  expect(JSON.stringify(model)).toBe(JSON.stringify(before));
});

test("names that every object has are names like any other", () => {
  const variables = JSON.parse('{ "__proto__": { "constructor": 2, "toString": 1 }, "valueOf": { "constructor": 1 } }');
  const found = ours.Solve({
    optimize: "toString",
    opType: "max",
    constraints: { constructor: { max: 3 } },
    variables,
    ints: {},
  });
  expect(JSON.stringify(found)).toBe('{"feasible":true,"result":1.5,"bounded":true,"__proto__":1.5}');
});

test("the full solution, the last model, and a call without `this`", () => {
  const { feasible, evaluation, bounded, solutionSet } = reference(shop, undefined, true);
  const full = ours.Solve.call(undefined, shop, undefined, true);
  expect(structuredClone(full)).toEqual({ feasible, evaluation, bounded, solutionSet });
  expect(full.generateSolutionSet()).toEqual(solutionSet);
  expect(ours.lastSolvedModel.variables.map(({ value }) => value)).toEqual([solutionSet.bread, solutionSet.cake]);
});

test("a tolerance bounds the loss, and a time-out with no point is not feasible", () => {
  const parts = hardKnapsack();
  const model = { ...parts, optimize: "goal", opType: "max", binaries: flags(Object.keys(parts.variables)) };
  const best = reference(model).result;
  expect(ours.Solve({ ...model, options: { tolerance: 0.05 } }).result).toBeGreaterThanOrEqual(0.95 * best);
  expect(ours.Solve({ ...model, timeout: 1e-9 })).toEqual({ feasible: false, result: 0, bounded: true });
});

test("several objectives give the library's midpoint, vertices and ranges", () => {
  for (const seed of seeds(20)) {
    const { real } = dice(seed);
    const food = () => ({
      cost: 2 + real(),
      taste: 2 + real(),
      salt: 2 + real(),
      weight: 2 + real(),
      energy: 2 + real(),
    });
    const model = {
      optimize: { cost: "min", taste: "max", salt: "min" },
      constraints: { weight: { max: 40 }, energy: { min: 9 } },
      variables: Object.fromEntries(seeds(6).map((j) => [`food${j}`, food()])),
    };
    const expected = reference(model);
    const { midpoint, ...found } = ours.Solve(model);
    expect(found).toEqual(near({ vertices: expected.vertices, ranges: expected.ranges }));
    const { missed, total } = audit(model, midpoint);
    const mean = (key) => expected.vertices.reduce((sum, vertex) => sum + vertex[key], 0) / expected.vertices.length;
    expect([missed, total("cost"), total("taste")]).toEqual([[], near(mean("cost")), near(mean("taste"))]);
    if (expected.midpoint.feasible) expect(midpoint.result).toEqual(near(expected.midpoint.result));
  }
});

test("a model built by calls follows its changes", () => {
  const story = ({ Model }) => {
    const model = new Model().maximize();
    model.usePresolve = false;
    const [x, y] = [model.addVariable(5, "x"), model.addVariable(9, "y")];
    const flour = model.smallerThan(50).addTerm(4, x).addTerm(1, y).addTerm(2, y);
    const oven = model.smallerThan(31).addTerm(1, x).addTerm(5, y);
    const changes = [
      () => {},
      () => flour.setRightHandSide(60),
      () => model.setCost(20, x),
      () => model.greaterThan(2).addTerm(1, y),
      () => model.removeConstraint(oven),
      () => model.equal(10).addTerm(1, x),
    ];
    // The library loses track of y once a constraint is removed.
    return changes.map((change) => {
      change();
      return [model.solve().evaluation, x.value];
    });
  };
  expect(story(ours)).toEqual(story(theirs));
});

test("text becomes the library's model, and a model the library's text", () => {
  const lines = [
    "max: 5 bread + 9.5 cake - x;",
    "",
    "flour: 4 bread 3 cake <= 50;",
    "bread -2 x >= -1",
    "x = 2",
    "int bread, cake;",
    "bin y",
    "unrestricted x",
  ];
  expect(ours.ReformatLP(lines)).toEqual(theirs.ReformatLP(lines));
  const model = {
    ...shop,
    constraints: { flour: { min: 1, max: 50 }, oven: { equal: 31 } },
    ints: { cake: 1 },
    unrestricted: { bread: 1 },
  };
  expect(ours.ReformatLP(model)).toBe(theirs.ReformatLP(structuredClone(model)));
  const binary = { ...shop, binaries: { bread: 1 } };
  expect(ours.Solve(ours.ReformatLP(ours.ReformatLP(binary)))).toEqual(reference(binary));
});

test.each([
  [() => ours.Solve({ ...shop, external: { solver: "lpsolve" } }), /external solver is not supported/],
  [() => ours.Solve({ ...shop, options: { keep_solutions: true } }), /keep_solutions is not supported/],
  [() => ours.Solve({ ...shop, options: { timeLimit: 1 } }), /no option "timeLimit"/],
  [() => ours.Solve({ ...shop, options: { branching: "best" } }), /branching must be/],
  [() => ours.Solve({ ...shop, opType: "maximize" }), /opType must be/],
  [() => ours.Solve({ ...shop, ints: ["cake"] }), /ints must be/],
  [() => ours.Solve({ ...shop, constraints: { oven: { max: null } } }), /constraint "oven" must be a finite/],
  [() => ours.Solve(), /model must be an object/],
  [() => ours.Solve(shop, 1e-8, true)._tableau, /no simplex tableau/],
  [() => new ours.Tableau(), /no simplex tableau/],
  [() => ours.ReformatLP("max: x\nx + 3 <= 4"), /Line 2 cannot be read/],
])("a fault is named: %#", (call, message) => {
  expect(call).toThrow(message);
});
