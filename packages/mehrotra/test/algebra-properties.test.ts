import fc from "fast-check";
import { compileModel, math, model, solve, sum } from "mehrotra";
import { expect, it } from "vitest";

// A tree is a function from the variables and their values to [expression, value], the value by plain arithmetic.
const COUNT = 4;
const number = fc.integer({ min: -12, max: 12 }).map((k) => k / 4);
const size = fc.integer({ min: 0, max: 8 }).map((k) => k / 4);
const point = fc.array(number, { minLength: COUNT, maxLength: COUNT });
const node = (parts, build, evaluate) =>
  fc.tuple(...parts).map((items) => (x, at) => {
    const pairs = items.map((item) => (typeof item === "function" ? item(x, at) : [item, item]));
    return [build(...pairs.map(([expression]) => expression)), evaluate(...pairs.map(([, value]) => value))];
  });
const oneOf = (...choices) => fc.oneof({ maxDepth: 3, depthIdentifier: "tree" }, ...choices);

// biome-ignore format: one rule a line
const { linear, convex, quadratic } = fc.letrec((tie) => {
  const [L, C, P, Q] = ["linear", "convex", "piecewise", "quadratic"].map(tie);
  return {
    linear: oneOf(
      fc.nat(COUNT - 1).map((j) => (x, at) => [x(j), at[j]]),
      node([number], (a) => a, (a) => a),
      node([L, number, L], (a, w, b) => math`${a} - ${w} * ${b} + 1.5`, (a, w, b) => a - w * b + 1.5),
      node([L, L], (a, b) => math`-(${a} - ${b}) / 4 - -${a}`, (a, b) => -(a - b) / 4 + a),
      node([L, L, number], (a, b, w) => math`dot(${[w, 2]}, ${[a, b]})`, (a, b, w) => w * a + 2 * b),
      node([L, L], (a, b) => math`sum(${[[1, 2], [0, -3]]} * ${[a, b]} - 1)`, (a, b) => a - b - 2),
      node([L, L], (a, b) => sum(12, (k) => k !== 5 && (k % 2 ? a : b)), (a, b) => 5 * a + 6 * b),
    ),
    piecewise: oneOf(
      L,
      node([L], (a) => math`abs(${a})`, Math.abs),
      node([P, P, L], (a, b, c) => math`max(${a}, ${[b, c]})`, Math.max),
      node([L, P], (a, b) => math`-min(${a}, -${b})`, (a, b) => Math.max(-a, b)),
      node([P, size, P], (a, w, b) => math`${a} + ${b} * ${w} + ${a}`, (a, w, b) => 2 * a + w * b),
    ),
    convex: oneOf(
      P,
      node([L, L], (a, b) => math`sumSquares(${a}, ${b})`, (a, b) => a * a + b * b),
      node([L, L, L], (a, b, c) => math`norm(${a}, ${[b, c]})`, Math.hypot),
      node([P, L], (a, b) => math`norm(max(0, ${a}), ${b})^2`, (a, b) => Math.max(0, a) ** 2 + b * b),
      node([C, C], (a, b) => math`max(${a}, ${b})`, Math.max),
      node([P], (a) => math`max(0, ${a})^2`, (a) => Math.max(0, a) ** 2),
      node([L, L], (a, b) => math`quadForm(${[a, b]}, ${[[2, -1], [-1, 3]]})`, (a, b) => 2 * a * a - 2 * a * b + 3 * b * b),
      node([C, size, C], (a, w, b) => math`${a} + ${w} * ${b}`, (a, w, b) => a + w * b),
    ),
    quadratic: oneOf(
      node([L, L], (a, b) => math`${a} * ${b}`, (a, b) => a * b),
      node([L], (a) => math`-${a}^2`, (a) => -(a * a)),
      node([Q, number, Q], (a, w, b) => math`${a} + ${w} * ${b}`, (a, w, b) => a + w * b),
    ),
  };
});

function fixedAt(at, tree) {
  const plan = model();
  const x = plan.variables("x", COUNT, (j) => ({ equal: at[j] }));
  return [plan, ...tree(x, at), x];
}

function timesMatrix({ columns, colStart, rowIndex, values }, at, row) {
  let total = 0;
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) if (rowIndex[k] === row) total += values[k] * at[j];
  }
  return total;
}

const expectNear = (found, wanted, share) =>
  expect(Math.abs(found - wanted)).toBeLessThanOrEqual(share * (1 + Math.abs(wanted)));
const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 20, numRuns });

it("compiles both sides of a constraint to the row that evaluation gives", () => {
  check(300, linear, linear, point, (left, right, at) => {
    const [plan, a, valueOfA, x] = fixedAt(at, left);
    const [b, valueOfB] = right(x, at);
    plan.constraint("row", math`${a} <= ${b}`);
    const { A, rowLower, rowUpper } = compileModel(plan);
    expect(rowLower[0]).toBe(-Infinity);
    expectNear(timesMatrix(A, at, 0) - rowUpper[0], valueOfA - valueOfB, 1e-12);
  });
});

it("multiplies products out to the cost, Q and offset that evaluation gives", () => {
  check(300, quadratic, point, (tree, at) => {
    const [plan, expression, value, x] = fixedAt(at, tree);
    // Squares that outweigh any product, so that the whole is convex, and a product, so that none gets a helper.
    plan.minimize(math`${expression} + 2^30 * sumSquares(${x}) + ${x(0)} * ${x(1)}`);
    const { offset, cost, Q } = compileModel(plan);
    const compiled = at.reduce(
      (total, v, j) => total + v * (cost[j] + timesMatrix(Q, at, j) / 2 - 2 ** 30 * v),
      offset,
    );
    expectNear(compiled, value + at[0] * at[1], 1e-5);
  });
});

it("gives helpers whose optimum at a fixed point is what evaluation gives", () => {
  check(200, convex, point, fc.boolean(), (tree, at, isMirrored) => {
    const [plan, expression, value] = fixedAt(at, tree);
    if (isMirrored) plan.maximize(math`-${expression}`);
    else plan.minimize(expression);
    const answer = solve(plan);
    expect(answer.status).toBe("optimal");
    expectNear(answer.compiled.solution.objective, isMirrored ? -value : value, 1e-6);
    expectNear(answer.value(expression), value, 1e-12);
  });
});

it("makes a constraint hold just where evaluation says it does", () => {
  check(150, convex, point, fc.constantFrom(-0.01, 0.01), (tree, at, margin) => {
    const [plan, expression, value] = fixedAt(at, tree);
    plan.constraint("cap", math`${value + margin} >= ${expression}`);
    expect(solve(plan).status).toBe(margin > 0 ? "optimal" : "infeasible");
  });
});
