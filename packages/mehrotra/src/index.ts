export { MAX_INPUT_BYTES, ParseError, readProblem, type Warning } from "@mehrotra/formats";
export {
  type Constraint,
  compileModel,
  defineModel,
  isModel,
  type Model,
  ModelError,
  type ModelSolution,
  nameSolution,
  type Terms,
  toModel,
  type Variable,
} from "@mehrotra/model";
