import { expect, it, vi } from "vitest";
import { efficientFrontier } from "../frontier/frontier.js";

it("matches the closed form for two assets", () => {
  const [a, b, shared] = [0.01, 0.09, 0.006];
  const covariance = [
    [a, shared],
    [shared, b],
  ];
  const frontier = efficientFrontier({ returns: [0.04, 0.1], covariance }, 5);
  const safest = (a - shared) / (a + b - 2 * shared);
  expect(frontier).toHaveLength(5);
  frontier.forEach(({ weights, risk, expectedReturn }, k) => {
    const w = safest + ((1 - safest) * k) / 4;
    expect(weights[1]).toBeCloseTo(w, 4);
    expect(expectedReturn).toBeCloseTo(0.04 + 0.06 * w, 5);
    expect(risk).toBeCloseTo(Math.sqrt(a * (1 - w) ** 2 + 2 * shared * w * (1 - w) + b * w ** 2), 5);
  });
});

it("runs as a program, and ends wholly in the best asset", async () => {
  const table = vi.spyOn(console, "table").mockImplementation(() => {});
  await import("../frontier/main.js");
  expect(table.mock.calls[0][0].at(-1)).toMatchObject({ return: "12.0%", risk: "30.0%", ventures: "100.0%" });
});
