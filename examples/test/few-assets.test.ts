import { expect, it, vi } from "vitest";
import { safestOfFew } from "../few-assets/few-assets.js";

it("holds the safest of independent assets, each in inverse proportion to its variance", () => {
  const variances = [0.09, 0.01, 0.05, 0.04, 0.02, 0.08];
  const covariance = variances.map((variance, i) => variances.map((_, j) => (i === j ? variance : 0)));
  const { weights, risk } = safestOfFew({ returns: variances.map(() => 0.05), covariance }, 0.04, 3);
  expect([...weights]).toEqual([0, 4 / 7, 0, 1 / 7, 2 / 7, 0].map((weight) => expect.closeTo(weight, 6)));
  expect(risk).toBeCloseTo(Math.sqrt(1 / 175), 7);
});

it("runs as a program, in which each further asset lowers the risk", async () => {
  const table = vi.spyOn(console, "table").mockImplementation(() => {});
  await import("../few-assets/main.js");
  const rows = table.mock.calls[0][0];
  const risks = rows.map(({ risk }) => Number.parseFloat(risk));
  expect(risks).toEqual([...new Set(risks)].sort((a, b) => b - a));
  for (const row of rows) expect(row.held.split(", ").length).toBeLessThanOrEqual(row["at most"]);
});
