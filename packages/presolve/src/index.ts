export { presolve } from "./presolve.js";
