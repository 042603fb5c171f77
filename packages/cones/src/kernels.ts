// The classes that `Space.create` can make in Wasm. They, and all that they import, are compiled by tooling/kernels.
export { Scaling } from "./method/scaling.js";
