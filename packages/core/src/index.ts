// What the cones need besides.
/** @internal */
export { conflictMember } from "./certificates/conflict.js";
/** @internal */
export type { Proof } from "./certificates/drop-noise.js";
/** @internal */
export type { ConicForm, Measured } from "./conic.js";
export type { Curvature, Objective, StepLengths } from "./curvature.js";
export { type ConeInput, type QuadraticRowInput, toQuadraticRow } from "./data/cone-input.js";
export { type BoundsInput, createProblem, type ProblemInput } from "./data/create-problem.js";
export { type CscMatrix, isDiagonal, multiply, multiplyTransposed, transpose } from "./data/csc.js";
export { type MatrixInput, toCsc } from "./data/matrix-input.js";
/** @internal */
export { describe, describeCone } from "./data/names.js";
export type { Cone, Problem, QuadraticRow, Sense } from "./data/problem.js";
export type { Accuracy, ConflictingCone, ConflictMember, Point, Solution, Status } from "./data/solution.js";
export { validateProblem } from "./data/validate.js";
export { MehrotraError } from "./errors.js";
export type { ContinuousSolver, Extension, FinishContext } from "./extension.js";
/** @internal */
export type { Direction } from "./ipm/iterate.js";
/** @internal */
export type { ConePairs, Elimination, Pairs, RunParts } from "./ipm/pairs.js";
export { cheapest } from "./kkt/cheapest.js";
export type {
  KKTAllowance,
  KKTBackend,
  KKTContext,
  KKTEstimate,
  KKTInfo,
  KKTMatrices,
  KKTSolver,
} from "./kkt/contract.js";
export { fallback } from "./kkt/fallback.js";
export { type CallStats, type InstrumentedBackend, instrument } from "./kkt/instrument.js";
export { type Shape, select } from "./kkt/select.js";
export type { Iteration, SolveOptions } from "./options.js";
export type { Prepared, ProblemUpdate } from "./prepared.js";
// What our own engines and stages need to run as kernels. None of it is in the published types.
/** @internal */
export { defaultHeap, Heap, MOST_BYTES } from "./runtime/heap.js";
/** @internal */
export { adoptMatrix, copy, entriesOf } from "./runtime/load.js";
/** @internal */
export { type Clock, clear, type Int, larger, type Real, roughLog, smaller, toInt, toReal } from "./runtime/machine.js";
/** @internal */
export { Space } from "./runtime/space.js";
/** @internal */
export { Sparse } from "./runtime/sparse.js";
/** @internal */
export { clamp } from "./runtime/vectors.js";
export { createSolver, type Solver, type SolverConfig } from "./solve/create-solver.js";
/** @internal */
export { explain } from "./solve/report.js";
export type { Reduction, Stage, StageContext } from "./stage.js";
export { scaling } from "./stages/scaling.js";
export { unitsOf } from "./units/units-of.js";
/** @internal */
export { SURE_TOLERANCE, sumsOf } from "./verify/proofs.js";
export { type Claim, type Verdict, verify } from "./verify/verify.js";
