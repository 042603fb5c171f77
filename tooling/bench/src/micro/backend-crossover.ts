// Where one backend overtakes another: whole solves of generated problems, without presolve, as Markdown tables.
import {
  augmentedLdl,
  automatic,
  createProblem,
  denseCholesky,
  type KKTBackend,
  type Problem,
  solve,
  sparseCholesky,
} from "mehrotra";

type Triplet = [row: number, column: number, value: number];

const ROUNDS = 9;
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

/** One budget row, and a diagonally dominant Q with the given half bandwidth. */
function bandedQp(columns: number, band: number): Problem {
  const triplets = range(columns).flatMap((j) =>
    range(Math.min(j, band) + 1).map((step): Triplet => [j - step, j, step === 0 ? 2 * band : noise(j * band + step)]),
  );
  const Q = { rows: columns, columns, triplets };
  const cost = range(columns).map((j) => -noise(j));
  return createProblem({ cost, Q, triangle: "upper", A: [cost.map(() => 1)], rowLower: 1, rowUpper: 1 });
}

/** One cell for each backend. They take turns, so that none gains from running after the compiler has warmed up. */
function measure(problem: Problem, backends: KKTBackend[]): string[] {
  const best = backends.map(() => Infinity);
  const notes = backends.map(() => "");
  for (let round = 0; round < ROUNDS; round++) {
    backends.forEach((kkt, k) => {
      const began = performance.now();
      const { status, backend } = solve(problem, { kkt, presolve: false });
      best[k] = Math.min(best[k], performance.now() - began);
      if (status !== "optimal") throw new Error(`${kkt.name} ended with status ${status}`);
      if (backend.name !== kkt.name) notes[k] = ` (${backend.name})`;
    });
  }
  return best.map((ms, k) => `${ms.toFixed(ms < 10 ? 2 : 1)}${notes[k]}`);
}

function table(title: string, sizes: number[], make: (size: number) => Problem, forced: KKTBackend[]): string {
  const backends = [...forced, automatic()];
  const head = [title, ...backends.map(({ name }) => name)];
  const lines = [head, head.map(() => "---"), ...sizes.map((size) => [size, ...measure(make(size), backends)])];
  return lines.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

const all = [denseCholesky(), sparseCholesky(), augmentedLdl()];
const [dense, sparse, ldl] = all;
for (let round = 0; round < 10; round++) table("warm-up", [20, 60], (rows) => bandedLp(rows), all);
console.log(`Milliseconds, best of ${ROUNDS}.\n`);
console.log(table("rows", [10, 20, 40, 80, 160, 320], (rows) => bandedLp(rows), all));
console.log(table("longest column", [10, 30, 100, 200, 400], (length) => bandedLp(1000, length), [sparse, ldl]));
console.log(table("half bandwidth of Q", [10, 50, 100, 200, 299], (band) => bandedQp(300, band), [dense, ldl]));
