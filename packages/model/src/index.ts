export { isAlgebraic } from "./algebra/is-algebraic.js";
export { math, sum } from "./algebra/math.js";
export { model } from "./algebra/model.js";
export type {
  AlgebraicModel,
  Answer,
  ConflictingRef,
  ConstraintRef,
  Expression,
  Family,
  ObjectiveOptions,
  ObjectiveRef,
  VariableRef,
} from "./algebra/types.js";
export { ChangingModel, type ModelAddition, type ModelRemoval, type ModelUpdate } from "./change-model.js";
export { compileInTime, compileModel } from "./compile-model.js";
export {
  type Constraint,
  defineModel,
  isModel,
  type Model,
  type ModelCone,
  type Terms,
  type Variable,
} from "./model.js";
export { ModelError } from "./model-error.js";
export { modelOptions } from "./model-options.js";
export type { ModelSolution, NamedConflictMember } from "./model-solution.js";
export { type IndexedSolution, nameSolution } from "./name-solution.js";
export { namesOf } from "./names.js";
export { resolver } from "./resolver.js";
export { toModel } from "./to-model.js";
export { storedVersion } from "./version.js";
