export { type CholmodOptions, cholmod } from "./cholmod.js";
