export { denseCholesky } from "./dense-cholesky.js";
