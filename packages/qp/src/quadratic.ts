import type { Extension } from "@mehrotra/core";
import { convexify, type QuadraticOptions, type QuadraticResult } from "./convexify.js";
import { requireConvex } from "./convexity.js";
import { QuadraticObjective } from "./objective.js";
import { scale, widenNorms } from "./scaling.js";
import { stackRows } from "./stack-rows.js";

/** Lets a solver take the objective `offset + cost'x + ½x'Qx` for a convex Q, or a concave one when maximising. */
export function quadratic(): Extension<QuadraticOptions, QuadraticResult> {
  return {
    name: "quadratic",
    optionNames: ["convexify"],
    amend: convexify,
    curvature: {
      requireConvex,
      objective: (problem, Q, timesQ) => new QuadraticObjective(problem, Q, timesQ),
      widenNorms,
      scale,
      // A convex quadratic rises in the end along any direction d, unless Qd = 0.
      rayConstraints: stackRows,
    },
  };
}
