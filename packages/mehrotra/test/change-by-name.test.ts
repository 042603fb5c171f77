import fc from "fast-check";
import { automatic, createProblem, instrument, math, model, prepare, solve, sum } from "mehrotra";
import { describe, expect, it } from "vitest";

const workshop = () => ({
  maximize: { tables: 1200, dressers: 1600 },
  variables: ["tables", "dressers"],
  constraints: {
    wood: { terms: { tables: 30, dressers: 20 }, max: 300 },
    labor: { terms: { tables: 5, dressers: 10 }, max: 110 },
  },
});

describe("a prepared plain-data model", () => {
  it("takes new costs, bounds, coefficients, rows and variables, and stays warm", () => {
    const given = workshop();
    const prepared = prepare(given);
    const expectOptimum = (objective, start = "warm") =>
      expect(prepared.solve()).toMatchObject({ objective: expect.closeTo(objective, 6), start, vertex: true });
    expectOptimum(19200, "cold");
    prepared.update({ constraints: { wood: { max: 310 } }, constant: 1 });
    expectOptimum(19401);
    prepared.update({ maximize: { tables: 2000 }, variables: { tables: { max: 3 } } });
    expectOptimum(3 * 2000 + 9.5 * 1600 + 1);
    prepared.update({ constraints: { labor: { terms: { tables: 0 } } } });
    expectOptimum(3 * 2000 + 11 * 1600 + 1);
    prepared.add({
      variables: { stools: { max: 5 } },
      constraints: { few: { terms: { dressers: 1, stools: 1 }, max: 12 } },
    });
    prepared.update({ maximize: { stools: 10 } });
    expectOptimum(3 * 2000 + 11 * 1600 + 11);
    prepared.remove({ variables: ["tables"], constraints: ["labor"] });
    expectOptimum(12 * 1600 + 1);
    expect(prepared.solve({ warmStart: false })).toMatchObject({ start: "cold", values: { dressers: 12, stools: 0 } });
    expect(given).toEqual(workshop());
  });

  it("replaces a product whichever way round it is written", () => {
    const prepared = prepare({
      minimize: { x: -3, y: -3 },
      quadratic: { x: { x: 1, y: 0.5 }, y: { y: 1 } },
      variables: ["x", "y"],
    });
    prepared.update({ quadratic: { y: { x: 1 } } });
    expect(prepared.solve().values.x).toBeCloseTo(1, 6);
  });

  it.for([
    ["update", { variables: { tabels: { max: 1 } } }, 'Did you mean "tables"?'],
    ["update", { maximize: { tables: 1 }, constraints: { wood: { max: Number.NaN } } }, "constraints.wood.max"],
    ["update", { minimize: { tables: 1 } }, 'the model has "maximize"'],
    ["update", { maximize: { stools: 1 } }, "not a declared variable"],
    ["add", { variables: ["tables"] }, "declared twice"],
    ["remove", { constraints: ["wood", "glue"] }, "constraints.glue"],
  ])("refuses %s(%j), and changes nothing", ([method, change, message]) => {
    const prepared = prepare(workshop());
    expect(() => prepared[method](change)).toThrow(message);
    expect(prepared.solve().objective).toBeCloseTo(19200, 6);
  });
});

describe("a prepared algebraic model", () => {
  it("analyses once while only numbers change", () => {
    const plan = model();
    const x = plan.variables("x", 3);
    const total = plan.constraint("total", math`sum(${x}) = 3`);
    plan.minimize(math`sumSquares(${x})`);
    let created = 0;
    const inner = instrument(automatic());
    const prepared = prepare(plan, { kkt: { ...inner, create: (...given) => ++created && inner.create(...given) } });
    prepared.solve();
    const before = created;
    plan.update(total, math`sum(${x}) = 6`);
    plan.setCoefficient(total, x(0), 2);
    const answer = prepared.solve();
    expect(answer.value(x)).toEqual([2, 1, 1].map((value) => expect.closeTo(value, 6)));
    expect([answer.start, created]).toEqual(["warm", before]);
  });

  it("agrees with a model written afresh, after any changes", () => {
    const change = fc.tuple(fc.nat(6), fc.nat(3), fc.nat(3), fc.integer({ min: 1, max: 9 }));
    const property = fc.property(fc.array(change, { minLength: 8 }), fc.boolean(), (changes, integer) => {
      const data = {
        cost: [3, 1, 4, 2],
        most: [5, 5, 5, 5],
        A: [0, 1, 2, 3].map((i) => [1, 2, 3, 4].map((j) => 1 + ((i * j) % 5))),
        b: [20, 21, 22, 23],
      };
      const plan = model();
      const x = [...plan.variables("x", 4, { max: 5, integer })];
      const row = (i) => math`dot(${data.A[i]}, ${x}) <= ${data.b[i]}`;
      const rows = [...plan.constraints("row", 4, row)];
      const goal = plan.maximize(sum(4, (j) => math`${data.cost[j]} * ${x[j]}`));
      const prepared = prepare(plan);
      for (const [kind, i, j, value] of changes) {
        if (kind === 0) data.cost[j] = value;
        if (kind === 1) data.most[j] = value;
        if (kind === 2) data.A[i][j] = value - 1;
        if (kind === 3) data.b[i] = 3 * value;
        if (kind === 4) {
          plan.remove(rows[i]);
          rows[i] = plan.constraint("row", row(i));
        }
        if (kind === 5) {
          plan.remove(x[j]);
          x[j] = plan.variable("x", { integer });
          for (const [k, each] of rows.entries()) plan.setCoefficient(each, x[j], data.A[k][j]);
        }
        plan.setCoefficient(goal, x[j], data.cost[j]);
        plan.update(x[j], { max: data.most[j] });
        if (kind === 3) plan.update(rows[i], row(i));
        else plan.setCoefficient(rows[i], x[j], data.A[i][j]);
        const { cost, A, b, most } = data;
        const fresh = createProblem({
          sense: "maximize",
          cost,
          A,
          rowUpper: b,
          colUpper: most,
          integer: most.map(() => integer),
        });
        expect(prepared.solve().objective).toBeCloseTo(solve(fresh).objective, 5);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });
});

it("starts a prepared problem from a given point, and refuses one of another size", () => {
  const problem = createProblem({
    cost: [2, 3],
    A: [
      [1, 2],
      [3, 1],
    ],
    rowLower: [4, 7],
  });
  expect(prepare(problem).solve({ warmStart: solve(problem) })).toMatchObject({
    start: "warm",
    objective: expect.closeTo(7),
  });
  expect(() => prepare(problem).solve({ warmStart: { x: new Float64Array(1) } })).toThrow("2 finite values in x");
});
