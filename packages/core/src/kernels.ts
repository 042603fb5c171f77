// The classes that `Space.create` can make in Wasm. They, and all that they import, are compiled by tooling/kernels.
export { Bounds } from "./ipm/bounds.js";
export { Face } from "./ipm/face.js";
export { Form } from "./ipm/form.js";
export { Direction, Iterate } from "./ipm/iterate.js";
export { Newton } from "./ipm/newton.js";
export { Residuals } from "./ipm/residuals.js";
export { StartingPoint } from "./ipm/starting-point.js";
export { Correction, Equations } from "./kkt/equations.js";
export { Data } from "./runtime/data.js";
export { Units } from "./units/units.js";
export { Measure } from "./verify/measure.js";
export { Tidier } from "./verify/tidy.js";
