import { readProblem } from "mehrotra";
import { expect, test } from "vitest";
import { placeIn } from "../src/geometry/cone-plot.js";
import { tangents } from "../src/geometry/curves.js";
import { placeLabels } from "../src/geometry/labels.js";
import { feasibleRegion, halfPlanes } from "../src/geometry/region.js";

test.each(["2 x + [ - x^2 - 4 y^2 ] >= -3", "- 2 x + [ x^2 + 4 y^2 ] <= 3"])("%s leaves half an ellipse", (row) => {
  const { problem } = readProblem(`min x + y st ${row} bounds x free end`);
  const window = { x: [-500, 500], y: [-500, 500] };
  const straight = halfPlanes(problem);
  const region = feasibleRegion([...straight, ...tangents(problem, straight, window)], window);
  const twiceArea = region.reduce((sum, [x, y], k) => sum + region.at(k - 1)[0] * y - x * region.at(k - 1)[1], 0);
  // Its half-axes are 2 and 1.
  expect(twiceArea / 2).toBeCloseTo(Math.PI, 1.7);
});

test.each([
  ["second-order", [7, 2, 3, 6]],
  ["rotated", [1, 12.5, 3, 4]],
])("a point on the wall of a %s cone is drawn on the wall", (kind, x) => {
  const { height, across, depth } = placeIn({ kind, members: Int32Array.of(0, 1, 2, 3) }, x);
  expect(Math.hypot(across, depth)).toBeCloseTo(height, 12);
});

test("names on lines that nearly coincide keep apart, and one with no room is left out", () => {
  const lines = ["first", "second", "a name that needs most of the line"].map((name, k) => ({
    name,
    ends: [
      [0, 50 + k],
      [260, 50 + k],
    ],
  }));
  const [first, second, ...rest] = placeLabels(lines, []);
  expect(Math.abs(first.centre[0] - second.centre[0])).toBeGreaterThan(40);
  expect(rest).toEqual([]);
});
