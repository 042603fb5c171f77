import { solve, verify } from "mehrotra";
import { expect, it } from "vitest";
import { planted } from "./planted.js";

const SEEDS = Array.from({ length: 8 }, (_, k) => k + 1);
const variants = [{}, { spread: 5 }, { quadratic: true, spread: 4 }];

it.each(["optimal", "tip", "infeasible", "unbounded"].flatMap((outcome) => variants.map((each) => [outcome, each])))(
  "finds what was planted: %s %j",
  (outcome, variant) => {
    for (const seed of SEEDS) {
      const { problem, status, objective, scale } = planted(seed, outcome, variant);
      const solution = solve(problem);
      expect([seed, solution.status]).toEqual([seed, status]);
      if (status === "optimal") expect(solution.objective / scale).toBeCloseTo(objective / scale, 6);
      expect(verify(problem, solution)).toMatchObject({ valid: true });
    }
  },
);
