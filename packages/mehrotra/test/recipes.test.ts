// Runs the manual's recipes as they are printed, and checks each against an answer found without the solver.
import { readFileSync } from "node:fs";
import * as mehrotra from "mehrotra";
import { Matrix, solve as solveLinear } from "ml-matrix";
import { expect, it } from "vitest";

const page = readFileSync(new URL("../../../docs/recipes.md", import.meta.url), "utf8");

/** The values of the named constants once the recipe has run. */
function run(title, names) {
  const [, code] = page.split(`\n## ${title}\n`)[1].match(/```ts\n(.*?)```/s);
  const body = code.replace(/import (.*) from "mehrotra"/, "const $1 = mehrotra").replaceAll(" as const", "");
  return new Function("mehrotra", "console", `${body}; return { ${names} };`)(mehrotra, { log() {} });
}

const closeTo = (values, digits = 7) => values.map((value) => expect.closeTo(value, digits));

it("diet: takes the cheapest energy first", () => {
  const { answer, buy, enough } = run("Diet", "answer, buy, enough");
  // Beans and oats at their limits give 960 calories. Milk gives the other 540, and with them enough calcium.
  expect(answer.value(buy)).toEqual(closeTo([4, 540 / 160, 2]));
  expect(answer.dual(enough("energy"))).toBeCloseTo(0.9 / 160, 10);
  expect(answer.slack(enough("protein"))).toBeCloseTo(16 + 27 + 28 - 55, 7);
});

it("production plan: is as little short as the hours allow, and then stores the least", () => {
  const { answer, short } = run("Production plan", "answer, short");
  // The first three months need 60 + 120 + 225 hours of 360, and a table saves the most: 15 are short. The 60 spare hours
  // of the first month are stored as 20 tables for two months.
  expect(answer.status).toBe("optimal");
  expect(answer.value(short)).toEqual(closeTo([0, 0, 0, 0, 0, 0, 15, 0]));
  expect(answer.objective).toBeCloseTo(0.5 * 20 * 2, 7);
});

it("transport: gives the near plant's supply to where it saves the most", () => {
  const { answer, ship } = run("Transport", "answer, ship");
  expect(answer.value(ship)).toEqual(closeTo([325, 25, 0, 300, 250]));
  expect(answer.objective).toBeCloseTo(650 + 75 + 2100 + 1250, 7);
});

it("assignment: matches the best of all permutations", () => {
  const { answer, minutes } = run("Assignment", "answer, minutes");
  const best = (w, jobs) =>
    jobs.length === 0
      ? 0
      : Math.min(
          ...jobs.map(
            (j) =>
              minutes[w][j] +
              best(
                w + 1,
                jobs.filter((other) => other !== j),
              ),
          ),
        );
  expect(answer.objective).toBe(best(0, [0, 1, 2, 3]));
});

it("frontier: follows the closed form, where no share is 0", () => {
  const { frontier, returns, covariance } = run("Frontier with a risk cap", "frontier, returns, covariance");
  const [ones, mean] = [[1, 1, 1], returns].map((list) => Matrix.columnVector(list));
  const form = (u, v) => u.dot(solveLinear(new Matrix(covariance), v));
  const [a, b, c] = [form(ones, ones), form(ones, mean), form(mean, mean)];
  expect(frontier).toHaveLength(3);
  for (const { cap, expected, shares } of frontier) {
    expect(Math.min(...shares)).toBeGreaterThan(0.001);
    expect(expected).toBeCloseTo((b + Math.sqrt((a * c - b * b) * (a * cap * cap - 1))) / a, 7);
  }
});

it("quantile fit: matches the best line through two of the points", () => {
  const { answer, beta, y } = run("Quantile fit", "answer, beta, y");
  const loss = ([a, b]) =>
    y.map((value, i) => value - a - b * (i + 1)).reduce((sum, e) => sum + (e > 0 ? 0.75 : -0.25) * e, 0);
  const line = (i, j) => [y[i] - ((y[j] - y[i]) / (j - i)) * (i + 1), (y[j] - y[i]) / (j - i)];
  const least = Math.min(...y.flatMap((_, j) => y.slice(0, j).map((_, i) => loss(line(i, j)))));
  expect([answer.objective, loss(answer.value(beta))]).toEqual(closeTo([least, least]));
});

it("controller: pushes flat out at first, and as least squares does once no limit binds", () => {
  const { cart, horizon, dt } = run("Controller", "cart, horizon, dt");
  const pushAt = (step) => (cart[step + 1].speed - cart[step].speed) / dt;
  expect(pushAt(0)).toBeCloseTo(-1, 7);
  const times = Array.from({ length: horizon + 1 }, (_, t) => t);
  const G = new Matrix(times.map((t) => times.slice(0, -1).map((k) => Math.max(0, t - 1 - k) * dt * dt)));
  for (const step of [22, 26, 30]) {
    const drift = Matrix.columnVector(times.map((t) => -(cart[step].place + t * dt * cart[step].speed)));
    const pushes = solveLinear(G.transpose().mmul(G).add(Matrix.eye(horizon).mul(0.1)), G.transpose().mmul(drift));
    expect(Matrix.abs(pushes).max()).toBeLessThan(1);
    expect(pushAt(step)).toBeCloseTo(pushes.get(0, 0), 6);
  }
  expect(Math.hypot(cart[40].place, cart[40].speed)).toBeLessThan(0.01);
});
