export { assemblePanel, listTerms, weighDenseColumns } from "./assemble.js";
export { divideBlock, openBlock, updateBlock } from "./blocks.js";
export { eliminateDiagonal, eliminatePanel, factorPanels } from "./eliminate.js";
export { loadAugmented, loadProduct } from "./load.js";
export { eliminateColumns, invertDiagonal, recoverColumns } from "./reduce.js";
export { buildStructure } from "./structure.js";
export { substitute } from "./substitute.js";
export { applyUpdates } from "./update.js";
export { eliminationWork, estimateWork, updateWork } from "./work.js";
