export { type NearestOptions, type NearestResult, nearestFeasible, type Violation } from "./nearest-feasible.js";
export { type ConflictOptions, type ConflictResult, withConflicts } from "./with-conflicts.js";
