import { expect, it, vi } from "vitest";
import { cart } from "../controller/cart.js";
import { advance, createController } from "../controller/controller.js";

it("matches the Riccati recursion while no limit binds", () => {
  const [a, b, q, r, horizon] = [1.1, 0.5, 2, 0.3, 6];
  let gain = 0;
  for (let step = 0, costToGo = q; step < horizon; step++) {
    gain = (a * b * costToGo) / (r + b * b * costToGo);
    costToGo = q + a * costToGo * (a - b * gain);
  }
  const plant = { A: [[a]], B: [[b]], stateWeights: [q], inputWeights: [r], stateLimits: [50], inputLimits: [50] };
  const decide = createController(plant, horizon);
  for (const state of [1, -2, 0.3]) expect(decide([state]).input[0]).toBeCloseTo(-gain * state, 6);
});

it("brings the cart to rest, reaching its limits and never passing them", () => {
  const decide = createController(cart, 20);
  let state = [8, 0];
  let [fastest, hardest] = [0, 0];
  for (let step = 0; step < 60; step++) {
    const { input } = decide(state);
    state = advance(cart, state, input);
    fastest = Math.max(fastest, Math.abs(state[1]));
    hardest = Math.max(hardest, Math.abs(input[0]));
  }
  expect(Math.hypot(...state)).toBeLessThan(1e-3);
  expect(fastest).toBeCloseTo(2, 5);
  expect(hardest).toBeCloseTo(1, 5);
});

it("says so when the cart is too fast to get back under its limit", () => {
  expect(() => createController(cart, 20)([0, 5])).toThrow(/infeasible/);
});

it("runs as a program, with warm starts", async () => {
  const table = vi.spyOn(console, "table").mockImplementation(() => {});
  await import("../controller/main.js");
  const [rows] = table.mock.calls[0];
  expect(rows[0]).toMatchObject({ position: 8, acceleration: -1, start: "cold" });
  expect(rows.map((row) => row.start)).toContain("warm");
});
