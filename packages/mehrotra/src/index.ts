export { cones } from "@mehrotra/cones";
export { withConflicts } from "@mehrotra/conflicts";
export {
  type Accuracy,
  type BoundsInput,
  type CallStats,
  type Claim,
  type Cone,
  type ConflictingCone,
  type ConflictMember,
  type CscMatrix,
  cheapest,
  createProblem,
  createSolver,
  type Extension,
  fallback,
  type InstrumentedBackend,
  instrument,
  type KKTBackend,
  type KKTContext,
  type KKTEstimate,
  type KKTInfo,
  type KKTMatrices,
  type KKTSolver,
  type MatrixInput,
  MehrotraError,
  type Problem,
  type ProblemInput,
  type ProblemUpdate,
  type QuadraticRow,
  type Sense,
  type Shape,
  type Solver,
  type Stage,
  type Status,
  scaling,
  select,
  type Verdict,
} from "@mehrotra/core";
export { type Basis, type BasisStatus, crossover, type Ranges, type Sensitivity } from "@mehrotra/crossover";
export { MAX_INPUT_BYTES, ParseError, type Warning, type WriteResult } from "@mehrotra/formats";
export { integer, type SearchIteration as Iteration } from "@mehrotra/integer";
export { denseCholesky } from "@mehrotra/kkt-dense";
export { conjugateGradient, iterateFirst } from "@mehrotra/kkt-iterative";
export { augmentedLdl } from "@mehrotra/kkt-ldl";
export type { ParallelBackend, ParallelOptions } from "@mehrotra/kkt-parallel";
export { sparseCholesky } from "@mehrotra/kkt-sparse";
export {
  type AlgebraicModel,
  type Answer,
  type Constraint,
  type ConstraintRef,
  compileModel,
  defineModel,
  type Expression,
  type Family,
  isModel,
  type Model,
  type ModelCone,
  ModelError,
  type ModelSolution,
  type ModelUpdate,
  math,
  model,
  nameSolution,
  type ObjectiveRef,
  sum,
  type Terms,
  toModel,
  type Variable,
  type VariableRef,
} from "@mehrotra/model";
export { presolve } from "@mehrotra/presolve";
export { type LeastSquaresInput, leastSquares, quadratic } from "@mehrotra/qp";
export { automatic, type BackendPlan, planBackend } from "./automatic.js";
export { isVertexCheap } from "./cheap-vertex.js";
export { type ReadOptions, type ReadResult, readProblem } from "./files/read-problem.js";
export { writeProblem } from "./files/write-problem.js";
export { writeSolution } from "./files/write-solution.js";
export { nearestFeasible } from "./nearest-feasible.js";
export { workerParallel } from "./parallel.js";
export { type PreparedAlgebra, type PreparedModel, prepare } from "./prepare.js";
export { type Prepared, type Solution, type SolveOptions, solve } from "./solve.js";
export { verify } from "./verify.js";
