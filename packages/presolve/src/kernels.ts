// The classes that `Space.create` can make in Wasm. They, and all that they import, are compiled by tooling/kernels.
export { Sparse } from "@mehrotra/core";
export { Remainder } from "./compact.js";
export { Postsolver } from "./postsolve.js";
export { Reducer } from "./reduce.js";
export { Workspace } from "./workspace.js";
