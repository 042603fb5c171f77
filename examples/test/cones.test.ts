import { expect, it, vi } from "vitest";
import { placeDepot } from "../cones/facility.js";
import { bestUnderCap } from "../cones/risk-cap.js";
import { robustPlan } from "../cones/robust-lp.js";

it("mixes cash with a risky asset up to the cap, and earns its Sharpe ratio", () => {
  const covariance = [
    [0, 0],
    [0, 0.04],
  ];
  const { weights, expected, perUnitOfRisk } = bestUnderCap([0.02, 0.1], covariance, 0.05);
  expect([weights[1], expected, perUnitOfRisk]).toEqual([0.25, 0.04, 0.4].map((value) => expect.closeTo(value, 7)));
});

it("spreads a plan over products whose usage is uncertain", () => {
  // By symmetry both make m, and 2m + 2·√2·m/2 = 10.
  const { make } = robustPlan([1, 1], [{ usage: [1, 1], deviation: [0.5, 0.5], stock: 10 }], 2);
  expect(make).toEqual([0, 1].map(() => expect.closeTo(10 / (2 + Math.SQRT2), 7)));
});

it("puts the depot where the sides of a triangle are seen at 120°", () => {
  const corners = [-1, 1].map((east) => ({ east, north: 0, trips: 1 }));
  const { east, north } = placeDepot([...corners, { east: 0, north: 5, trips: 1 }]);
  expect([east, north]).toEqual([expect.closeTo(0, 6), expect.closeTo(1 / Math.sqrt(3), 6)]);
});

it("runs as a program", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../cones/main.js");
  expect(log).toHaveBeenCalledWith("Safe to 0σ:", expect.objectContaining({ profit: expect.closeTo(19200, 3) }));
});
