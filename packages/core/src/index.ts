export { type CscMatrix, isDiagonal, multiply, multiplyTransposed, transpose } from "./data/csc.js";
export type { Problem, Sense } from "./data/problem.js";
export type { Accuracy, ConflictMember, Point, Solution, Status } from "./data/solution.js";
export { MehrotraError } from "./errors.js";
export type { Extension, FinishContext } from "./extension.js";
export type { KKTBackend, KKTContext, KKTInfo, KKTMatrices, KKTSolver } from "./kkt/contract.js";
export type { Iteration, SolveOptions } from "./options.js";
export type { Reduction, Stage, StageContext } from "./stage.js";
