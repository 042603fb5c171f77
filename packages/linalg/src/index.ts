export { Factorisation } from "./factor/factorisation.js";
export { Heap } from "./factor/heap.js";
export type { PanelKernels, Scheduler, SharedFactor } from "./factor/scheduler.js";
export {
  denseAugmentedSolver,
  denseNormalSolver,
  orderForm,
  sparseAugmentedSolver,
  sparseNormalSolver,
} from "./kkt/direct-solvers.js";
export { estimateByOrdering, estimateCheaperForm } from "./kkt/estimate.js";
export { type NormalSolver, normalEquations } from "./kkt/normal-equations.js";
export { augmentedGraph, type Graph, normalGraph, normalGraphWithin } from "./ordering/graph.js";
export { type Ordering, orderGraph } from "./ordering/order.js";
export { chooseDense } from "./symbolic/choose-dense.js";
export { chooseForm, type FormChoice } from "./symbolic/choose-form.js";
export { FormCosts } from "./symbolic/form-cost.js";
