// A local pool of two workers against a serial loop, on problems of about 20 ms.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { localPool, solveMany } from "@mehrotra/batch";
import { type Problem, readProblem, solve } from "mehrotra";

const WARM_UP_ROUNDS = 3;
const ROUNDS = 9;
const SOLVES = 40;
const folder = process.argv[2] ?? "../shared/problems";
const name = process.argv[3] ?? "maros";
const { problem } = readProblem(gunzipSync(readFileSync(join(folder, "netlib", `${name}.mps.gz`))));
const scenarios: Problem[] = Array.from({ length: SOLVES }, (_, k) => ({
  ...problem,
  cost: problem.cost.map((cost, j) => cost * (1 + 0.01 * Math.sin(k + j))),
}));
const executor = localPool({ size: 2 });

function serial(): number[] {
  return scenarios.map((scenario) => solve(scenario).objective);
}

async function pooled(): Promise<number[]> {
  const objectives: number[] = [];
  for await (const { index, solution, error } of solveMany(scenarios, { executor })) {
    if (error) throw error;
    objectives[index] = solution.objective;
  }
  return objectives;
}

/** `cores` is CPU time over wall time. Well under 2 for the pool, it shows that the machine was busy with other work. */
async function timed(
  run: () => number[] | Promise<number[]>,
): Promise<{ each: number; cores: number; objectives: string }> {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const objectives = await run();
  const [wall, { user, system }] = [performance.now() - start, process.cpuUsage(cpu)];
  return { each: wall / SOLVES, cores: (user + system) / 1000 / wall, objectives: objectives.join() };
}

console.log(`${name}, ${SOLVES} scenarios a round; the first ${WARM_UP_ROUNDS} rounds start and compile`);
const ratios: number[] = [];
for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  const [one, two] = [await timed(serial), await timed(pooled)];
  if (one.objectives !== two.objectives) throw new Error("The pool's answers differ from the loop's.");
  const ratio = one.each / two.each;
  if (round >= 0) ratios.push(ratio);
  console.log(
    `serial ${one.each.toFixed(1)} ms a solve, pool ${two.each.toFixed(1)} ms on ${two.cores.toFixed(2)} cores: ${ratio.toFixed(2)}×`,
  );
}
console.log(`median of the warm rounds: ${ratios.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(2)}×`);
await executor.close();
