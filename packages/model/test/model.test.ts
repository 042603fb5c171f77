import { compileModel, createProblem, ModelError, nameSolution, solve, toModel, writeSolution } from "mehrotra";
import { describe, expect, it } from "vitest";

const near = (record) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, expect.closeTo(value, 6)]));

// Wood and labor bind: 30t + 20d = 300 and 5t + 10d = 110 give (4, 9), priced at 20 and 120.
const workshop = {
  maximize: { tables: 1200, dressers: 1600, stools: 100 },
  variables: ["tables", "dressers", "stools"],
  constraints: {
    wood: { terms: { tables: 30, dressers: 20, stools: 4 }, max: 300 },
    labor: { terms: { tables: 5, dressers: 10, stools: 1 }, max: 110 },
    floor: { terms: { tables: 1, dressers: 1 }, min: 10, max: 20 },
  },
};

describe("solving a model", () => {
  it("answers by name", () => {
    expect(solve(workshop)).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(19200, 3),
      values: near({ tables: 4, dressers: 9, stools: 0 }),
      duals: { wood: expect.closeTo(20, 4), labor: expect.closeTo(120, 4), floor: expect.closeTo(0, 4) },
      reducedCosts: { stools: expect.closeTo(-100, 4) },
      activity: { floor: expect.closeTo(13, 5) },
      slack: { wood: expect.closeTo(0, 4), floor: expect.closeTo(3, 5) },
    });
  });

  it("names the basis and the ranges", () => {
    const { vertex, basis, sensitivity } = solve(workshop, { sensitivity: true });
    expect(vertex).toBe(true);
    expect(basis).toEqual({
      variables: { tables: "basic", dressers: "basic", stools: "lower" },
      constraints: { wood: "upper", labor: "upper", floor: "basic" },
    });
    expect(sensitivity.cost.stools).toEqual({ value: 100, lower: -Infinity, upper: expect.closeTo(200, 6) });
    expect(sensitivity.rhs.wood).toEqual(near({ value: 300, lower: 220, upper: 580 }));
  });

  it("takes products as they are written", () => {
    // The gradient of x² + xy + y² - 4x - 5y vanishes at (1, 2).
    const quadratic = { x: { x: 1, y: 0.25 }, y: { y: 1, x: 0.75 } };
    expect(solve({ minimize: { x: -4, y: -5 }, quadratic, constant: 10, variables: ["x", "y"] })).toMatchObject({
      objective: expect.closeTo(3, 6),
      values: near({ x: 1, y: 2 }),
    });
  });

  it("names a conflict", () => {
    const { conflict, multipliers } = solve({
      variables: { x: { max: 1 } },
      constraints: { need: { terms: { x: 1 }, min: 2 } },
    });
    expect(conflict.map(({ kind, name, side, bound }) => `${kind} ${name} ${side} ${bound}`).sort()).toEqual([
      "constraint need lower 2",
      "variable x upper 1",
    ]);
    expect(multipliers.need).toBeGreaterThan(0);
  });

  it("names an unbounded direction", () => {
    const constraints = { link: { terms: { x: 1, y: -2 }, equal: 0 } };
    const { direction } = solve({ maximize: { x: 1 }, variables: ["x", "y"], constraints });
    expect(direction.y).toBeGreaterThan(0);
    expect(direction.x / direction.y).toBeCloseTo(2, 6);
  });

  it("keeps to integers unless the relaxation is asked for", () => {
    const model = { maximize: { crates: 1 }, variables: { crates: { max: 2.5, integer: true } } };
    expect(solve(model).values).toEqual({ crates: 2 });
    expect(solve(model, { relaxIntegers: true }).values).toEqual(near({ crates: 2.5 }));
  });

  it("takes __proto__ and constructor as names", () => {
    const text = `{"maximize": {"__proto__": 1, "constructor": 1}, "variables": {"__proto__": {}, "constructor": {"max": 3}},
      "constraints": {"__proto__": {"terms": {"__proto__": 1}, "max": 2}}}`;
    const { values, duals } = solve(JSON.parse(text));
    expect(Object.entries(values)).toEqual([
      ["__proto__", expect.closeTo(2, 6)],
      ["constructor", expect.closeTo(3, 6)],
    ]);
    expect(Object.entries(duals)).toEqual([["__proto__", expect.closeTo(1, 6)]]);
  });
});

describe("compiling a model", () => {
  it("takes objects, Maps and pairs alike, and sums repeated terms", () => {
    const looped = {
      maximize: new Map(Object.entries(workshop.maximize)),
      variables: workshop.variables.map((name) => [name, {}]),
      constraints: Object.entries(workshop.constraints).map(([name, { terms, ...bounds }]) => {
        const halves = Object.entries(terms).map(([variable, value]) => [variable, value / 2]);
        return [name, { terms: [...halves, ...halves], ...bounds }];
      }),
    };
    expect(compileModel(looped)).toEqual(compileModel(workshop));
  });

  it("keeps infinite bounds through JSON.stringify", () => {
    const model = { variables: { x: { min: -Infinity, max: Infinity }, y: {} } };
    const { colLower, colUpper } = compileModel(JSON.parse(JSON.stringify(model)));
    expect([...colLower, ...colUpper]).toEqual([-Infinity, 0, Infinity, Infinity]);
  });

  it("is what a function that takes a Problem asks for when it is given a model", () => {
    const answer = solve(workshop);
    for (const call of [
      toModel,
      (model) => nameSolution(model, answer),
      (model) => writeSolution(model, answer, "csv"),
    ]) {
      expect(() => call(workshop)).toThrow("pass compileModel(model)");
    }
    expect(() => nameSolution(compileModel(workshop), answer)).toThrow("what solve(problem) gives");
  });

  const row = (c) => ({ variables: ["x"], constraints: { c } });
  it.each([
    [{ variables: [], maximise: {} }, 'maximise: unknown key. Did you mean "maximize"?'],
    [{ direction: "maximize", objective: "profit", variables: {} }, "direction: unknown key. Write the objective as"],
    [{ problem: {}, warnings: [] }, "problem: unknown key. If this is the result of readProblem"],
    [{ variables: new Set(["x"]) }, "variables: spread this Set or iterator into a list"],
    [{ variables: { x: { upper: 1 } } }, 'variables.x.upper: unknown key. Did you mean "max"?'],
    [
      { variables: ["tables"], minimize: { tabels: 1 } },
      'minimize.tabels: "tabels" is not a declared variable. Did you mean "tables"?',
    ],
    [{ variables: ["x"], minimize: { constructor: 1 } }, '"constructor" is not a declared variable. Declare it'],
    [
      { variables: ["a b"], minimize: { "a b": Number.NaN } },
      'minimize["a b"]: expected a finite number, but found NaN',
    ],
    [row({ terms: { x: undefined }, max: 1 }), "constraints.c.terms.x: expected a finite number, but found undefined"],
    [
      row({ terms: { x: 1 }, max: "3" }),
      'constraints.c.max: expected a number, or null or Infinity for none, but found "3"',
    ],
    [row({ terms: { x: 1 }, min: Infinity }), "constraints.c.min: expected a number"],
    [row({ terms: { x: 1 } }), 'constraints.c: needs "min", "max" or "equal"'],
    [row({ terms: {}, equal: 1, max: 2 }), "not both"],
    [row({ x: 1, max: 2 }), 'Coefficients go under "terms"'],
    [{ variables: ["x", "x"] }, "variables.x: declared twice"],
    [{ variables: [[7, {}]] }, "variables[0]: a name must be a string, but this is 7"],
    [{ variables: { __proto__: { max: 1 } } }, 'write the key as ["__proto__"]'],
    [{ variables: [], minimize: {}, maximize: {} }, "not both"],
    [{ variables: ["x"], quadratic: { x: { x: 1 } } }, "needs a sense"],
    [{ version: 3, novelty: true }, "version: expected the number 1"],
    [{}, "variables: expected an object"],
    [null, "model: expected an object"],
  ])("explains mistake %#", (model, message) => {
    expect(() => compileModel(model)).toThrow(ModelError);
    expect(() => compileModel(model)).toThrow(message);
  });
});

describe("a problem in matrix form", () => {
  const problem = createProblem({ cost: [1, 2, 3], A: [[1, 1, 1]], rowLower: 1, colNames: ["a", "a", "a_2"] });

  it("gets distinct names", () => {
    expect(toModel(problem)).toEqual({
      version: 1,
      minimize: { a: 1, a_3: 2, a_2: 3 },
      variables: { a: {}, a_3: {}, a_2: {} },
      constraints: { c0: { terms: { a: 1, a_3: 1, a_2: 1 }, min: 1 } },
    });
  });

  it("refuses another problem's solution", () => {
    expect(() => nameSolution(compileModel(workshop), solve(problem))).toThrow("this problem's rows and columns");
  });
});
