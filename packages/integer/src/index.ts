export { integer } from "./integer.js";
export type { IntegerOptions, IntegerResult, SearchIteration } from "./result.js";
