import { Child } from "../measure/child.js";
import { Field } from "../measure/field.js";
import { ONCE } from "../measure/protocol.js";
import { median } from "../measure/statistics.js";
import { productMix } from "../problems/generators.js";
import { duration, megabytes } from "../report/format.js";
import { outcomeCell } from "../report/tables.js";
import { catalogue, type SolverId } from "../solvers/catalogue.js";
import type { Answer } from "../solvers/solver.js";
import { LIMIT, requireRight, type Scenario } from "./scenario.js";

const solvers: readonly SolverId[] = ["mehrotra", "highs-simplex", "glpk", "yalps", "jslp"];
const COLD_STARTS = 5;

interface ColdStart {
  readonly id: SolverId;
  readonly answer: Answer;
  readonly importing: number;
  readonly solving: number;
  readonly peakMemory: number;
}

async function coldStart(id: SolverId): Promise<ColdStart> {
  const child = await Child.start(id, "default");
  const answer = await child.solve(productMix(), LIMIT, ONCE);
  child.stop();
  const { importMilliseconds: importing, peakMemory } = child;
  return { id, answer, importing, solving: answer.wallMilliseconds, peakMemory };
}

export const tiny: Scenario = {
  title: "A 10-variable LP, cold and warm",
  description:
    `Ten columns and five dense rows. The cold figures are medians of ${COLD_STARTS} new processes with Node's default ` +
    "flags, and the first solve includes loading the model. Warming is the median over the first 0.7 s of solving it " +
    "again and again, while the JIT compiler is still at work. Warm is the median over the next 3 s.",
  solvers,
  async run() {
    const starts: ColdStart[] = [];
    for (let round = 0; round < COLD_STARTS; round++) for (const id of solvers) starts.push(await coldStart(id));
    const answers = starts.map(({ answer }) => answer);
    requireRight(productMix(), answers);

    using field = new Field(Object.fromEntries(solvers.map((id) => [id, LIMIT])));
    const warming = await field.race(productMix(), undefined, { most: Infinity, milliseconds: 700 });
    const warm = await field.race(productMix(), undefined, { most: Infinity, milliseconds: 3000 });
    const rows = solvers.map((id) => {
      const typical = (figure: (start: ColdStart) => number): number =>
        median(starts.filter((start) => start.id === id).map(figure));
      return [
        catalogue[id].label,
        duration(typical(({ importing }) => importing)),
        duration(typical(({ solving }) => solving)),
        duration(typical(({ importing, solving }) => importing + solving)),
        megabytes(typical(({ peakMemory }) => peakMemory)),
        outcomeCell(warming[id]),
        outcomeCell(warm[id]),
      ];
    });
    return { head: ["solver", "import", "first solve", "both", "peak memory, cold", "warming", "warm"], rows };
  },
};
