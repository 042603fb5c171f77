export { augmentedLdl } from "./augmented-ldl.js";
