import { readProblem, solve, writeProblem } from "mehrotra";
import { expect, test } from "vitest";
import { locate } from "../src/worker/locate.js";

function marked(text) {
  const { problem, format } = readProblem(text);
  const spans = locate(text, format, problem.A.rows, solve(problem).conflict);
  return spans.map(({ from, to }) => text.slice(from, to).replace(/\s+/g, " ")).sort();
}

const lp = String.raw`\ need: a comment, with x <= 1
Minimize
 cost: x + y + z
Subject To
 needless: 1 <= z <= 9
 need: x
   + 2 y >= 10  \ end
 z >= -5
 x - 3e-1 y <= 1
Bounds
 z <= 50
 0 <= y <= 2
End`;

test("rows of an LP text are found by name or by position, and bounds by line", () => {
  expect(marked(lp)).toEqual(["0 <= y <= 2", "need: x + 2 y >= 10", "x - 3e-1 y <= 1"]);
  expect(marked("max x st a: x >= 2 b: x <= 1 c: y <= 5 end")).toEqual(["a: x >= 2", "b: x <= 1"]);
});

test("rows and bounds are found in MPS", () => {
  expect(marked(writeProblem(readProblem(lp).problem, "mps").text)).toEqual([
    "G need",
    "L c4",
    expect.stringMatching(/^UP \S+ y 2$/),
  ]);
});

test("in JSON a constraint is not taken for the variable of its name", () => {
  const text = `{
    "variables": {
      "a": { "max": 9 },
      "b": { "max": 1 }
    },
    "constraints": {
      "a": {
        "terms": { "b": 1 },
        "min": 2
      },
      "b": { "terms": { "a": 1 }, "min": 2 }
    }
  }`;
  expect(marked(text)).toEqual(['"a": { "terms": { "b": 1 }, "min": 2', '"b": { "max": 1 }']);
});
