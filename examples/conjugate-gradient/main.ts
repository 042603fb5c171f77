import { createProblem, solve } from "mehrotra";
import { conjugateGradient } from "./backend.js";

// Two depots ship to three shops. There is one column for each route.
const shipping = createProblem({
  cost: [4, 6, 9, 5, 3, 7],
  A: [
    [1, 1, 1, 0, 0, 0],
    [0, 0, 0, 1, 1, 1],
    [1, 0, 0, 1, 0, 0],
    [0, 1, 0, 0, 1, 0],
    [0, 0, 1, 0, 0, 1],
  ],
  rowLower: [0, 0, 20, 30, 25],
  rowUpper: [40, 45, 20, 30, 25],
});

const { status, objective, iterations, backend } = solve(shipping, { kkt: conjugateGradient(), presolve: false });
console.log(`${status}: cost ${objective.toFixed(2)} after ${iterations} iterations with ${backend.name}`);
