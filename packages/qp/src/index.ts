export type { QuadraticOptions, QuadraticResult } from "./convexify.js";
export { type LeastSquaresInput, leastSquares } from "./least-squares.js";
export { quadratic } from "./quadratic.js";
