// The classes that `Space.create` can make in Wasm. They, and all that they import, are compiled by tooling/kernels.
export { Analysis } from "../symbolic/analysis.js";
export { Lengths } from "../symbolic/lengths.js";
export { Adjacency, AugmentedPattern, NormalPattern } from "./adjacency.js";
export { MinimumDegree } from "./amd.js";
export { Pace } from "./pace.js";
