import { solve } from "mehrotra";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

/** A model that moves a stand-in for the clock on by a second whenever one of its constraints is read. */
function slowModel(constraints, width) {
  const clock = { seconds: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => 1000 * clock.seconds);
  const variables = Array.from({ length: width }, (_, j) => `x${j}`);
  const row = (i) => ({
    min: 1,
    get terms() {
      clock.seconds++;
      return variables.map((name, j) => [name, 1 + ((i * j + j) % 7)]);
    },
  });
  const rows = Array.from({ length: constraints }, (_, i) => [`c${i}`, row(i)]);
  return { clock, model: { minimize: variables.map((name, j) => [name, 1 + j]), variables, constraints: rows } };
}

test("the time spent compiling counts towards the limit", () => {
  const late = solve(slowModel(5, 5).model, { timeLimit: 4 });
  expect([late.status, Object.keys(late.values).length]).toEqual(["time-limit", 5]);
  expect(solve(slowModel(5, 5).model, { timeLimit: 6 }).status).toBe("optimal");
});

test("compiling a large model ends at the limit", () => {
  const { clock, model } = slowModel(1000, 1000);
  expect(solve(model, { timeLimit: 10 })).toMatchObject({ status: "time-limit", iterations: 0, values: {} });
  expect(clock.seconds).toBeLessThan(100);
});

test.each([-1, "1", Number.NaN])("a limit of %j is still refused", (timeLimit) => {
  expect(() => solve(slowModel(100, 1000).model, { timeLimit })).toThrow(/timeLimit must be/);
});
