// Whether many solves in one synchronous loop leave memory flat, as a Markdown table. No finaliser can run in such a
// loop, and no collection is forced. Each case has a process of its own. A peak can rise by a few Wasm arenas of 32 MiB
// that wait for the collector, most where workers share them; a leak keeps rising with a larger count.
//   [--count 10000]   solves in each case
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import {
  augmentedLdl,
  automatic,
  createProblem,
  denseCholesky,
  type KKTBackend,
  type Problem,
  prepare,
  solve,
  sparseCholesky,
  workerParallel,
} from "mehrotra";

const SAMPLES = 4;
const ROWS = 12;

const backends: Record<string, () => KKTBackend | Promise<KKTBackend>> = {
  automatic,
  dense: denseCholesky,
  sparse: sparseCholesky,
  ldl: augmentedLdl,
  parallel: () => workerParallel({ threads: 2, minFlops: 0 }),
};
const cases = Object.keys(backends).flatMap((backend) =>
  ["LP", "QP"].flatMap((kind) => ["fresh", "prepared"].map((use) => ({ backend, kind, use }))),
);
const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

const { values: flags } = parseArgs({
  allowPositionals: true,
  options: { count: { type: "string", default: "10000" }, case: { type: "string" } },
});
if (!/^[1-9]\d*$/.test(flags.count)) throw new Error(`expected a positive whole number, not "${flags.count}"`);
const stride = Math.ceil(Number(flags.count) / SAMPLES);

if (flags.case === undefined) printTable();
else console.log(JSON.stringify(await peaksOf(cases[Number(flags.case)])));

function printTable(): void {
  const print = (cells: unknown[]): void => console.log(`| ${cells.join(" | ")} |`);
  const head = ["backend", "problem", "use", ...range(SAMPLES).map((k) => (k + 1) * stride), "rise in the second half"];
  console.log("Peak resident MiB after so many solves.\n");
  print(head);
  print(head.map(() => "---"));
  cases.forEach(({ backend, kind, use }, index) => {
    const command = [process.argv[1], "--count", flags.count, "--case", String(index)];
    const peaks: number[] = JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8" }));
    print([backend, kind, use, ...peaks, peaks[SAMPLES - 1] - peaks[SAMPLES / 2 - 1]]);
  });
}

async function peaksOf({ backend, kind, use }: (typeof cases)[number]): Promise<number[]> {
  const kkt = await backends[backend]();
  const problem = bandedProblem(kind === "QP");
  return range(SAMPLES).map(() => {
    for (let k = 0; k < stride; k++) {
      const solution = use === "fresh" ? solve(problem, { kkt }) : prepare(problem, { kkt }).solve();
      if (solution.status !== "optimal") throw new Error(`${backend} ended with status ${solution.status}`);
      if (solution.backend.name === "none") throw new Error("presolve left the backend nothing to do");
    }
    return Math.round(process.resourceUsage().maxRSS / 1024);
  });
}

/** Three columns a row. Q is diagonal, so that every backend takes it. */
function bandedProblem(isQuadratic: boolean): Problem {
  const columns = 3 * ROWS;
  const noise = (seed: number): number => 1 + Math.sin(seed * seed) / 2;
  const triplets = range(columns).flatMap((j) =>
    [0, 1, 4].map((step) => [(Math.floor(j / 3) + step) % ROWS, j, noise(5 * j + step)]),
  );
  return createProblem({
    cost: range(columns).map(noise),
    Q: isQuadratic ? { rows: columns, columns, triplets: range(columns).map((j) => [j, j, 1]) } : undefined,
    A: { rows: ROWS, columns, triplets },
    rowLower: 1,
    rowUpper: 1,
  });
}
