// A random LP with a planted optimum, whose factor would not fit, on the default stack.
//   [ROWS [ENTRIES_PER_COLUMN [POSITIVE_SHARE]]]   the last is the optimum's positive columns over the rows
import { solve } from "mehrotra";
import { planted } from "../../../../packages/kkt-iterative/test/planted.js";

const [rows = 60_000, perColumn = 6, share = 0.7] = process.argv.slice(2).map(Number);
const { problem, optimum } = planted({ rows, perColumn, support: share * rows });
const began = performance.now();
const { status, objective, iterations, backend } = solve(problem);
const seconds = (performance.now() - began) / 1000;
const error = Math.abs(objective / optimum - 1);
console.log(`${status} in ${iterations} iterations on ${backend.name} (${backend.reason})`);
console.log(
  `${seconds.toFixed(1)} s, ${process.resourceUsage().maxRSS >> 10} MiB, relative error ${error.toExponential(1)}`,
);
process.exitCode = status === "optimal" && error < 1e-6 ? 0 : 1;
