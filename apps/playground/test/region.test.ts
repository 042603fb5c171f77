import { createProblem } from "mehrotra";
import { expect, test } from "vitest";
import { edge, feasibleRegion, halfPlanes, overview } from "../src/geometry/region.js";

const window = { x: [-10, 10], y: [-10, 10] } as const;
const planes = (input) => halfPlanes(createProblem({ cost: [0, 0], ...input }));
const tidy = (points) => [...new Set(points.map((point) => point.map((value) => +value.toFixed(6)).join()))].sort();

test("the region is the polygon of the rows and bounds", () => {
  const region = feasibleRegion(planes({ A: [[1, 2]], rowUpper: [4], colUpper: [3, Infinity] }), window);
  expect(tidy(region)).toEqual(["0,0", "0,2", "3,0", "3,0.5"]);
});

test("an equality leaves a segment, and a conflict leaves nothing", () => {
  const equality = planes({ A: [[0.1, 0.3]], rowLower: [0.6], rowUpper: [0.6] });
  expect(tidy(feasibleRegion(equality, window))).toEqual(["0,2", "6,0"]);
  expect(feasibleRegion(planes({ A: [[1, 1]], rowUpper: [-1] }), window)).toEqual([]);
});

test("an edge runs across the window, or is absent", () => {
  expect(tidy(edge(planes({ A: [[1, 1]], rowUpper: [5] })[0], window))).toEqual(["-5,10", "10,-5"]);
  expect(edge(planes({ A: [[1, 1]], rowUpper: [50] })[0], window)).toEqual([]);
});

test("the overview frames every corner", () => {
  const { x, y } = overview(planes({ A: [[1, 2]], rowUpper: [40] }), [[1, 1]]);
  expect(tidy([x, y])).toEqual(["-2,22", "-4,44"]);
});
