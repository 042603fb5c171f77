export { crossover } from "./crossover.js";
export type {
  Basis,
  BasisStatus,
  CrossoverOptions,
  CrossoverReport,
  CrossoverResult,
  Ranges,
  Sensitivity,
} from "./result.js";
