import { describeBackend } from "@mehrotra/kkt-testkit";
import { expect, it, vi } from "vitest";
import { conjugateGradient } from "../conjugate-gradient/backend.js";

describeBackend(conjugateGradient());

it("runs as a program", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../conjugate-gradient/main.js");
  // 20 × 4 + 30 × 3 + 15 × 7 + 10 × 9
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/^optimal: cost 365\.00 .* conjugate-gradient$/));
});
