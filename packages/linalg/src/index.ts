export { type NormalSolver, normalEquations } from "./kkt/normal-equations.js";
export { type SparseSolverOptions, sparseAugmentedSolver, sparseNormalSolver } from "./kkt/sparse-solvers.js";
