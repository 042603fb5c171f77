import { compileModel, math, model, readProblem, solve, sum, verify, writeProblem } from "mehrotra";
import { Matrix, solve as solveLinear } from "ml-matrix";
import { describe, expect, it } from "vitest";

const closeTo = (values) => values.map((value) => expect.closeTo(value, 6));
const FREE = { min: -Infinity };

function pair(bounds = FREE) {
  const plan = model();
  return [plan, plan.variable("x", bounds), plan.variable("y", bounds)];
}

describe("an answer", () => {
  it("gives values, duals, slacks and ranges by handle", () => {
    const [plan, x, y] = pair({});
    const wood = plan.constraint("wood", math`30 * ${x} <= 300 - 20 * ${y}`);
    const labour = plan.constraint("labour", math`110 >= 5 * ${x} + 10 * ${y}`);
    const spare = plan.constraint("spare", math`-20 <= ${x} - ${y} + 1 <= 3`);
    plan.maximize(math`1200 * ${x} + 1600 * ${y} + 5`);
    const answer = solve(plan, { sensitivity: true });
    expect(answer).toMatchObject({ status: "optimal", objective: expect.closeTo(19205), vertex: true });
    expect(answer.value([x, y, math`${x} * ${y}`, 7])).toEqual(closeTo([4, 9, 36, 7]));
    expect([wood, labour, spare, x].map(answer.dual)).toEqual(closeTo([20, -120, 0, 0]));
    expect([wood, spare].map(answer.slack)).toEqual(closeTo([0, 7]));
    expect([x, wood].map(answer.basis)).toEqual(["basic", "upper"]);
    expect(Object.values(answer.sensitivity(x))).toEqual(closeTo([1200, 800, 2400]));
    expect(verify(plan, answer).valid).toBe(true);
    plan.update(wood, math`${x} <= 1`);
    expect(verify(plan, answer).valid).toBe(false);
    expect(answer.slack(wood)).toBeCloseTo(0, 6);
    expect(() => answer.value(plan.variable("z"))).toThrow('"z" was added after this solve');
  });

  it("measures the slack of a constraint whose helpers are loose", () => {
    const [plan, x] = pair({ equal: 2 });
    const cap = plan.constraint("cap", math`abs(${x}) <= 10`);
    expect(solve(plan, { vertex: false, presolve: false }).slack(cap)).toBe(8);
  });

  it("gives the direction of an unbounded model", () => {
    const [plan, x, y] = pair({});
    plan.constraint("tie", math`${y} = 2 * ${x}`);
    plan.maximize(x);
    const answer = solve(plan);
    expect(answer.direction(y) / answer.direction(x)).toBeCloseTo(2, 6);
  });
});

describe("keys", () => {
  it("finds records by identity or contents, and names every member apart", () => {
    const plan = model();
    const routes = [
      { from: "a", to: "b" },
      { from: "a", to: "c" },
    ];
    const ship = plan.variables("ship", routes, new Set([1, "1", "x,y"]));
    expect(ship({ to: "c", from: "a" }, "1")).toBe(ship(routes[1], "1"));
    expect(ship(routes[1], 1).keys).toEqual([routes[1], 1]);
    plan.variables("day", [new Date("2024-02-29")], [{ name: "oats" }]);
    plan.variable("ship");
    const { colNames } = compileModel(plan);
    expect(new Set(colNames).size).toBe(8);
    expect(colNames.slice(-2)).toEqual(["day[2024-02-29,oats]", "ship_2"]);
  });

  it("leaves nothing behind of a family whose rule throws", () => {
    const plan = model();
    const x = plan.variables("x", 3);
    const rule = (t) => math`${x(t + 1)} >= ${x(t)}`;
    expect(() => plan.constraints("up", 3, rule)).toThrow(
      'constraints["up[2]"]: variables.x: 3 is not one of its keys',
    );
    expect([...plan.constraints("rise", 3, (t) => t < 2 && rule(t))]).toHaveLength(2);
    expect(compileModel(plan).rowNames).toEqual(["rise[0]", "rise[1]"]);
  });
});

describe("expressions", () => {
  it("fits least squares over ml-matrix as its own solver does", () => {
    const A = new Matrix([
      [1, 0, 2],
      [1, 1, 0],
      [1, 2, 5],
      [1, 3, 1],
      [1, 4, 4],
    ]);
    const b = Matrix.columnVector([1, 3, 2, 7, 5]);
    const plan = model();
    const x = plan.variables("x", 3, FREE);
    plan.minimize(math`sumSquares(${A} * ${x} - ${b})`);
    expect(solve(plan).value(x)).toEqual(closeTo(solveLinear(A, b).to1DArray()));
  });

  it("finds the point of a disc that is nearest to another, and the price of the radius", () => {
    const [plan, x, y] = pair();
    const disc = plan.constraint("disc", math`norm(${x}, ${y}) <= 5`);
    plan.minimize(math`norm(${[x, y]} - ${[6, 8]})`);
    const answer = solve(plan);
    expect([answer.objective, answer.dual(disc)]).toEqual(closeTo([5, -1]));
    expect(answer.value([x, y])).toEqual([expect.closeTo(3, 3), expect.closeTo(4, 3)]);
  });

  it("takes a sum that is convex only as a whole", () => {
    const [plan, x, y] = pair();
    plan.minimize(math`3 * (${x}^2 + ${y}^2) - (${x} + ${y})^2 - 2 * ${x} - 2 * ${y}`);
    expect(solve(plan).value([x, y])).toEqual(closeTo([1, 1]));
  });

  it("takes long chains and shared parts without deep recursion or doubling", () => {
    const [plan, x, y] = pair({ equal: 1 });
    let [total, a, b, largest] = [x, x, y, x];
    for (let k = 0; k < 20_000; k++) total = math`${total} + ${y}`;
    for (let k = 0; k < 200; k++) [a, b] = [math`0.5 * ${a} + 0.5 * ${b}`, math`0.25 * ${a} + 0.75 * ${b}`];
    for (let k = 0; k < 20_000; k++) largest = math`max(${largest}, ${k} * ${y})`;
    plan.minimize(math`${total} + ${a}`);
    const answer = solve(plan);
    expect([answer.compiled.solution.objective, answer.value(largest)]).toEqual(closeTo([20_002, 19_999]));
    plan.minimize(largest);
    expect(compileModel(plan).A.rows).toBe(40_000);
  });

  it("keeps integers, infinite bounds and helpers through a file", () => {
    const [plan, x, y] = pair({ integer: true });
    plan.constraints("cap", [7.5, Infinity], (most) => math`abs(${x} - 1) + 2 * ${y} <= ${most}`);
    plan.maximize(math`min(${x}, 2 * ${y} + 0.5)`);
    expect(solve(plan).objective).toBe(4);
    for (const format of ["lp", "mps", "json"]) {
      expect(solve(readProblem(writeProblem(plan, format).text).problem).objective).toBeCloseTo(4, 7);
    }
  });
});

describe("priorities", () => {
  it.for([
    [{}, [6, 4]],
    [{ slack: 1 }, [6, 3]],
    [{ slack: 1, relativeSlack: 0.1 }, [6, 2]],
  ])("holds the first objective to %o", ([options, expected]) => {
    const [plan, x, y] = pair({ max: 6 });
    plan.constraint("room", math`${x} + ${y} <= 10`);
    plan.minimize(y, { priority: 2 });
    plan.maximize(math`${x} + ${y}`, options);
    expect(solve(plan).value([x, y])).toEqual(closeTo(expected));
    expect(() => compileModel(plan)).toThrow("has 2 objectives");
  });

  it("chooses among the optima of a quadratic, through three levels", () => {
    const [plan, x, y] = pair({ max: 2 });
    const z = plan.variable("z", { max: 9 });
    plan.minimize(math`(${x} + ${y} + ${z} - 3)^2`);
    plan.minimize(math`abs(${z} - 0.5)`, { priority: 2 });
    plan.maximize(x, { priority: 3 });
    expect(solve(plan).value([x, y, z])).toEqual(closeTo([2, 0.5, 0.5]));
  });

  it.for([
    ["a norm", (x, y) => math`norm(${x}, ${y})`, 2],
    ["squares", (x, y) => math`sumSquares(${x}, ${y}) + 7`, 4],
  ])("holds %s within its slack", ([, first, slack]) => {
    const [plan, x, y] = pair();
    plan.minimize(first(x, y), { slack });
    plan.maximize(math`3 * ${x} + 4 * ${y}`, { priority: 2 });
    expect(solve(plan).objective).toBeCloseTo(10, 5);
  });

  it("says which objective is unbounded, and solves without it once it is removed", () => {
    const [plan, x, y] = pair({});
    plan.minimize(x);
    const second = plan.maximize(y, { priority: 5 });
    expect(solve(plan)).toMatchObject({ status: "unbounded", message: expect.stringMatching(/^Priority 5: /) });
    plan.remove(second);
    expect(solve(plan).status).toBe("optimal");
  });

  it("gives way by rounding where a later solve cannot reach an optimum, and no further", () => {
    const [plan, x, y] = pair({ min: 1, max: 2 });
    plan.minimize(x);
    plan.maximize(y, { priority: 2 });
    const withError = (error) =>
      plan.solveWith((problem) => {
        const solution = solve(problem, { vertex: true });
        if (problem.A.rows === 0) solution.x[0] -= error;
        return solution;
      });
    expect(withError(5e-9)).toMatchObject({ status: "optimal", objective: 2 });
    expect(withError(1e-3)).toMatchObject({ status: "inaccurate", message: expect.stringContaining("slack") });
  });
});

describe("mistakes", () => {
  // biome-ignore format: one case a line
  it.for([
    [(p, x, y) => p.constraint("apart", math`abs(${x} - ${y}) >= 1`), 'constraints.apart: "abs(x - y)" is convex, so it can only be minimised or bounded from above'],
    [(p, x, y) => p.minimize(math`${x} + 2 * min(${x}, ${y})`), 'minimize: "min(x, y)" is concave'],
    [(p, x, y) => p.constraint("c", math`max(${x}, ${y}) = 1`), "held from both sides"],
    [(p, x, y) => p.maximize(math`(${x} + ${y})^2`), '"(x + y)^2" is convex'],
    [(p, x, y) => p.minimize(math`${x} * ${y}`), '"x * y" is neither convex nor concave'],
    [(p, x) => p.minimize(math`abs(abs(${x}) - 1)`), 'within "abs(abs(x) - 1)" it must be linear'],
    [(p, x) => p.minimize(math`(abs(${x}) - 1)^2`), 'has the factor "abs(x)"'],
    [(p, x, y) => p.minimize(math`${x} * ${x} * ${y}`), 'has the factor "x^2"'],
    [(p, x, y) => p.constraint("c", math`norm(${x}, ${y}) >= 1`), '"norm(x, y)" is convex'],
    [(p, x, y) => p.maximize(math`quadForm(${[x, y]}, ${[[1, 0], [0, 1]]})`), '"quadForm([x, y], …)" is convex'],
    [(p, x, y) => p.minimize(math`${x}^2 + ${y}^2 + 3 * ${x} * ${y}`), /"[xy]" and "[xy]"/],
  ])("names the term that is not convex: %#", ([write, message]) => {
    const [plan, x, y] = pair();
    write(plan, x, y);
    expect(() => solve(plan)).toThrow(message);
    expect(() => solve(plan)).toThrow(expect.objectContaining({ code: "non-convex" }));
  });

  // biome-ignore format: one case a line
  it.for([
    [(_, x) => math`2 ${x}`, "To multiply, write *"],
    [(_, x) => math`${x} < 3`, "write <="],
    [(_, x) => math`1 <= ${x} >= 3`, "give a range"],
    [(_, x) => math`(${x} + 1`, 'expected ")", but found the end'],
    [(_, x) => math`${x} + y`, '"y" is only text'],
    [(_, x) => math`nrom(${x})`, "Did you mean norm?"],
    [(_, x) => math`${x} + ${undefined}`, /value 2 of .* found undefined/],
    [(_, x) => math`${"3"} * ${x}`, "still text"],
    [(_, x) => math`${[x, Number.NaN]}`, "found NaN"],
    [(_, x) => math`1 / ${x}`, "only a number can divide"],
    [(_, x) => math`${x}^3`, "no other power"],
    [(_, x, y) => math`dot(${[1, 2, 3]}, ${[x, y]})`, "a list of 3 does not match one of 2"],
    [(_, x, y) => math`${[x, y]} <= 1`, "lists cannot be compared"],
    [(_, x, y) => math`${y} <= ${x} <= 3`, "ends of a range"],
    [(_, x, y) => x + y, "inside a math"],
    [() => sum(["a"], () => undefined), 'sum: for "a", expected a number or an expression'],
    [(p, x) => p.constraint("c", `${x} <= 3`), "expected a comparison from math"],
    [(p, x) => p.constraint("c", math`${x} + 1`), '"x + 1", which has no ='],
    [(p, x) => p.minimize(math`${x} <= 1`), "found a comparison"],
    [(p, x) => p.minimize(x, { slak: 1 }), 'Did you mean "slack"?'],
    [(p, x) => p.minimize(math`${Infinity} * ${x}`) && solve(p), '"x" has the coefficient Infinity'],
    [(p, x) => p.constraint("c", math`${x} >= ${Infinity}`) && solve(p), "no number can meet"],
    [(p) => p.minimize(model().variable("z")) && solve(p), '"z" belongs to another model'],
    [(p) => p.variables("v", ["chair"])("chiar"), 'Did you mean "chair"?'],
    [(p) => p.variables("v", ["a", "a"]), 'has the key "a" twice'],
    [(p) => p.variables("v", 2, 2)(1), "takes 2 keys"],
    [(p) => p.variables("v", 2, { upper: 1 }), 'Did you mean "max"?'],
    [(p) => p.variables("v", { chair: 1 }), "needs a list of keys"],
    [(p, x) => p.remove(x) ?? p.update(x, { max: 1 }), '"x" was removed'],
  ])("says what is wrong: %#", ([write, message]) => {
    expect(() => write(...pair())).toThrow(message);
    expect(() => write(...pair())).toThrow(expect.objectContaining({ code: "invalid-model" }));
  });
});
