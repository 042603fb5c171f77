export { conjugateGradient } from "./conjugate-gradient.js";
export { iterateFirst } from "./iterate-first.js";
