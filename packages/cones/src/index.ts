export { cones } from "./cones.js";
