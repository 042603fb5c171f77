// A kind of problem for each backend: whole solves of generated problems, without presolve, as a Markdown table.
import { cholmod } from "@mehrotra/kkt-cholmod";
import {
  augmentedLdl,
  automatic,
  conjugateGradient,
  createProblem,
  denseCholesky,
  type KKTBackend,
  type Problem,
  solve,
  sparseCholesky,
} from "mehrotra";
import { planted } from "../../../../packages/kkt-iterative/test/planted.js";

type Triplet = [row: number, column: number, value: number];

const LIMIT = 3000;
/** A solve is repeated until it has had this many milliseconds. */
const REPEATS_FOR = 300;
const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);
const noise = (seed: number): number => Math.abs((Math.sin(seed + 1) * 43758.5453) % 1);

/** Three columns a row, each with three entries near the diagonal, and one more column of the given length. */
function bandedLp(rows: number, longColumn = 0): Problem {
  const columns = 3 * rows + 1;
  const triplets = range(columns - 1).flatMap((j) =>
    [0, 1, 4].map((step): Triplet => [(Math.floor(j / 3) + step) % rows, j, 0.5 + noise(5 * j + step)]),
  );
  for (const k of range(longColumn)) triplets.push([Math.floor((k * rows) / longColumn), columns - 1, 0.5 + noise(-k)]);
  const cost = range(columns).map((j) => 1 + noise(7 * j));
  return createProblem({ cost, A: { rows, columns, triplets }, rowLower: 1, rowUpper: 1 });
}

function measure(problem: Problem, kkt: KKTBackend): string {
  let best = Infinity;
  for (const first = performance.now(); performance.now() - first < REPEATS_FOR; ) {
    const began = performance.now();
    const { status } = solve(problem, { kkt, presolve: false, timeLimit: LIMIT / 1000 });
    if (status !== "optimal") return status === "time-limit" ? `> ${LIMIT}` : status;
    best = Math.min(best, performance.now() - began);
  }
  return best.toFixed(best < 1 ? 2 : best < 100 ? 1 : 0);
}

const native = await cholmod({ threads: 1 });
const backends = [denseCholesky(), sparseCholesky(), augmentedLdl(), conjugateGradient(), native, automatic()];
const problems = {
  "Banded LP, 20 rows": bandedLp(20),
  "Banded LP, 2,000 rows": bandedLp(2000),
  "The same with a column of 1,000": bandedLp(2000, 1000),
  "Scattered LP, 6,000 rows, well conditioned": planted({ rows: 6000, perColumn: 6, dominance: 6 }).problem,
};
const printRow = (cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
for (const kkt of backends) measure(bandedLp(100), kkt);
printRow(["milliseconds", ...backends.map(({ name }) => name)]);
printRow(range(backends.length + 1).map(() => "---"));
for (const [name, problem] of Object.entries(problems))
  printRow([name, ...backends.map((kkt) => measure(problem, kkt))]);
