import { createProblem, type Solution, type Status, solve, sparseCholesky } from "mehrotra";

const lp = createProblem({ sense: "maximize", cost: [3, 2], A: [[1, 1]], rowUpper: 4, colUpper: 3 });
const solution: Solution = solve(lp, { kkt: sparseCholesky(), tolerance: 1e-9 });
export const x: Float64Array = solution.x;
export const status: Status = solve(createProblem({ cost: [-4], Q: [[2]] })).status;

// @ts-expect-error The types are real ones: they know that a tolerance is a number.
solve(lp, { tolerance: "tight" });
