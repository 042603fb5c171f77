import type { Problem } from "mehrotra";
import { Child } from "../measure/child.js";
import { Field } from "../measure/field.js";
import { ONCE } from "../measure/protocol.js";
import { production, productMix } from "../problems/generators.js";
import { megabytes, ratio } from "../report/format.js";
import { outcomeCell } from "../report/tables.js";
import { catalogue, type SolverId } from "../solvers/catalogue.js";
import { LIMIT, type Scenario, timeRatio } from "./scenario.js";

const solvers: readonly SolverId[] = ["mehrotra", "highs-simplex", "highs-ipm"];
const PERIODS = [400, 4000];

/** How far one solve raises the peak memory of a new process that has already solved a tiny LP. */
async function addedMemory(id: SolverId, problem: Problem): Promise<number> {
  const child = await Child.start(id);
  await child.solve(productMix(10), LIMIT, ONCE);
  const before = child.peakMemory;
  const { status } = await child.solve(problem, LIMIT, ONCE);
  child.stop();
  return status === "optimal" ? child.peakMemory - before : Number.NaN;
}

export const growth: Scenario = {
  title: "Ten times the periods",
  description:
    "The production model has 13 rows and 23 columns a period. Memory is how far the model and one solve raise the " +
    `peak of a new process that has already solved a tiny LP. For highs it includes compiling more of its Wasm. The limit is ${LIMIT} s.`,
  solvers,
  async run() {
    const [small, large] = PERIODS.map((periods) => production(periods));
    using field = new Field(Object.fromEntries(solvers.map((id) => [id, LIMIT])));
    const repeats = { most: 9, milliseconds: 6000 };
    const times = [await field.race(small, undefined, repeats), await field.race(large, undefined, repeats)];
    const rows: string[][] = [];
    for (const id of solvers) {
      const memory = [await addedMemory(id, small), await addedMemory(id, large)];
      rows.push([
        catalogue[id].label,
        ...times.map((outcomes) => outcomeCell(outcomes[id])),
        timeRatio(times[1][id], times[0][id]),
        ...memory.map(megabytes),
        ratio(memory[1], memory[0]),
      ]);
    }
    const columns = (what: string): string[] => [...PERIODS.map((periods) => `${what}, ${periods}`), "growth"];
    return { head: ["solver", ...columns("time"), ...columns("memory")], rows };
  },
};
