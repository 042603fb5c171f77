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
export type { ModelSolution, NamedConflictMember } from "./model-solution.js";
export { type IndexedSolution, nameSolution } from "./name-solution.js";
export { namesOf } from "./names.js";
export { toModel } from "./to-model.js";
export { storedVersion } from "./version.js";
