export { assemblePanel, weighDenseColumns } from "./assemble.js";
export { eliminatePanel, factorPanels } from "./eliminate.js";
export { loadAugmented, loadProduct } from "./load.js";
export { eliminateColumns, invertDiagonal, recoverColumns } from "./reduce.js";
export { buildStructure, estimateWork } from "./structure.js";
export { substitute } from "./substitute.js";
export { applyUpdates } from "./update.js";
