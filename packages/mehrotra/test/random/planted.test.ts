import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CURVATURES, KINDS } from "./planted.js";
import { backendsFor, randomTrial, runTrial } from "./trial.js";

const seeds = fc.integer({ min: 1, max: 2 ** 30 });

describe.each(CURVATURES)("planted problems with a %s objective", (curvature) => {
  test.each(KINDS)(
    "%s ones keep their status and objective under any shuffle, scaling, presolve and backend",
    (kind) => {
      const holds = fc.property(fc.noBias(seeds), (seed) => {
        for (const backend of backendsFor(curvature)) {
          for (const presolve of [true, false]) {
            for (const decades of [0, 4]) {
              const trial = { seed, kind, curvature, decades, presolve, backend };
              expect(runTrial(trial), JSON.stringify(trial)).toMatchObject({ verdict: "right" });
            }
          }
        }
      });
      fc.assert(holds, { seed: 1992, numRuns: 6, endOnFailure: true });
    },
  );
});

test.each([
  [36402, "a proof of infeasibility"],
  [815496, "an optimum"],
])("rounding in unbounded problem %i does not pass for %s", (seed) => {
  expect(runTrial(randomTrial(seed)).verdict).not.toBe("false");
});
