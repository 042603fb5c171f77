import { createProblem, type Solution } from "mehrotra";
import { solveAsync } from "mehrotra/batch";
import * as browser from "mehrotra/browser";

const lp = createProblem({ cost: [1] });
export const answers: Promise<Solution>[] = [solveAsync(lp), browser.solveAsync(lp)];

// @ts-expect-error In a worker, a backend goes by its name.
solveAsync(lp, { kkt: browser.sparseCholesky() });
