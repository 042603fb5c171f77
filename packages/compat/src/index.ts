// A package alias can name no subpath, so this entry stands in for all three libraries at once.
import solver, { Constraint as ConstraintClass, Model as ModelClass } from "./javascript-lp-solver.js";
import { solveQP } from "./quadprog.js";
import type * as yalps from "./yalps.js";

export {
  branchAndCut,
  type ConstraintBound,
  type ConstraintRelation,
  External,
  lastSolvedModel,
  type ModelDefinition,
  MultiObjective,
  Numeral,
  type ObjectiveDirection,
  ReformatLP,
  Solve,
  type SolveOptions,
  type SolveResult,
  type SolverAPI,
  Tableau,
  Term,
  Variable,
  type VariableCoefficients,
} from "./javascript-lp-solver.js";
export { type QPResult, solveQP } from "./quadprog.js";
export {
  type Coefficients,
  defaultOptions,
  equalTo,
  greaterEq,
  inRange,
  lessEq,
  type OptimizationDirection,
  type Options,
  type Solution,
  type SolutionStatus,
  solve,
} from "./yalps.js";

// Two libraries use these names. The values are javascript-lp-solver's, and the types are YALPS's.
export const Model: typeof ModelClass = ModelClass;
export type Model<VariableKey = string, ConstraintKey = string> = yalps.Model<VariableKey, ConstraintKey>;
export const Constraint: typeof ConstraintClass = ConstraintClass;
export type Constraint = yalps.Constraint;

// Descriptors, as a spread would freeze `lastSolvedModel`.
export default /* @__PURE__ */ Object.defineProperties(
  { solveQP },
  /* @__PURE__ */ Object.getOwnPropertyDescriptors(solver),
) as typeof solver & { solveQP: typeof solveQP };
