export { type NormalSolver, normalEquations } from "./kkt/normal-equations.js";
export { type SparseSolverOptions, sparseAugmentedSolver, sparseNormalSolver } from "./kkt/sparse-solvers.js";
export { augmentedGraph, type Graph, normalGraph } from "./ordering/graph.js";
export { type Ordering, type OrderOptions, orderGraph } from "./ordering/order.js";
export { chooseForm, type FormChoice } from "./symbolic/choose-form.js";
