import { solveQP } from "./quadprog/solve-qp.js";

export type { QPResult } from "./quadprog/solve-qp.js";
export { solveQP };

/** quadprog is CommonJS, so `import quadprog from` gives its exports. */
export default { solveQP };
