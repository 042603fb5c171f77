// What tooling/kernels compiles: the classes that `Space.create` can make, and the functions of `PanelKernels`.
export { Sparse } from "@mehrotra/core";
export { assemblePanel } from "../kernels/assemble.js";
export { divideBlock, openBlock, updateBlock } from "../kernels/blocks.js";
export { eliminateDiagonal, eliminatePanel, factorPanels } from "../kernels/eliminate.js";
export { Elimination } from "../kernels/elimination.js";
export { Ldl } from "../kernels/ldl.js";
export { Plan } from "../kernels/plan.js";
export { Scratch } from "../kernels/scratch.js";
export { applyUpdates } from "../kernels/update.js";
export { eliminationWork, updateWork } from "../kernels/work.js";
