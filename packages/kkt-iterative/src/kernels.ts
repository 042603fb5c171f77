export { Krylov } from "./krylov.js";
