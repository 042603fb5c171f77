import { Model as ModelClass } from "./lp-solver/model.js";
import { MultiObjective } from "./lp-solver/multi-objective.js";
import { Constraint, Numeral, Term, Variable } from "./lp-solver/parts.js";
import { ReformatLP } from "./lp-solver/reformat.js";
import { lastSolvedModel, Solve } from "./lp-solver/solve.js";
import { branchAndCut, External, Tableau } from "./lp-solver/tableau.js";
import type { ModelDefinition } from "./lp-solver/types.js";

export type {
  ConstraintBound,
  ConstraintRelation,
  ModelDefinition,
  ObjectiveDirection,
  Solution,
  SolveOptions,
  SolveResult,
  VariableCoefficients,
} from "./lp-solver/types.js";

// `require` gives the solver itself, so each of its members is a named export too.
export {
  branchAndCut,
  Constraint,
  External,
  lastSolvedModel,
  MultiObjective,
  Numeral,
  ReformatLP,
  Solve,
  Tableau,
  Term,
  Variable,
};

/** As in the library, the value is the class and the type is the plain object. */
export const Model: typeof ModelClass = ModelClass;
export type Model = ModelDefinition;

const solver = {
  Solve,
  MultiObjective,
  ReformatLP,
  Model,
  Constraint,
  Variable,
  Term,
  Numeral,
  Tableau,
  External,
  branchAndCut,
  get lastSolvedModel(): ModelClass | null {
    return lastSolvedModel;
  },
};

export type SolverAPI = typeof solver;
export default solver;
