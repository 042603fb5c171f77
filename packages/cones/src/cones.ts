import type { Extension } from "@mehrotra/core";
import { Restatement } from "./form/restatement.js";

/** Lets a solver take second-order and rotated cones, and quadratic rows that are convex or that state a cone. */
export function cones(): Extension {
  return {
    name: "cones",
    restate: (problem, limits, earlier) => new Restatement(problem, limits, earlier as Restatement | undefined),
  };
}
