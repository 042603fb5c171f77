export type { Executor, RunContext, Task } from "./executor.js";
export type { AsyncOptions, BackendName } from "./options.js";
export { localPool, type PoolOptions } from "./pool/local-pool.js";
export { solveAsync } from "./solve-async.js";
export { type ManyOptions, type Outcome, solveMany } from "./solve-many.js";
export { serveSolver } from "./worker/serve-solver.js";
