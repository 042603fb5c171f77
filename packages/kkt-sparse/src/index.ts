export { sparseCholesky } from "./sparse-cholesky.js";
