export type { ParallelOptions } from "./options.js";
export { type ParallelBackend, workerParallel } from "./worker-parallel.js";
