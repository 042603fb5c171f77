export { describeBackend } from "./describe-backend.js";
