import type { Problem } from "mehrotra";
import { Child } from "../measure/child.js";
import { ONCE } from "../measure/protocol.js";
import { median } from "../measure/statistics.js";
import { production, productMix } from "../problems/generators.js";
import { duration, ratio } from "../report/format.js";
import type { SolverId } from "../solvers/catalogue.js";
import type { Answer } from "../solvers/solver.js";
import { LIMIT, requireRight, type Scenario } from "./scenario.js";

const solvers: readonly SolverId[] = ["mehrotra", "highs-simplex"];
const ROUNDS = 5;

async function firstSolve(id: SolverId, problem: Problem): Promise<Answer> {
  const child = await Child.start(id);
  const answer = await child.solve(problem, LIMIT, ONCE);
  child.stop();
  return { ...answer, milliseconds: child.importMilliseconds + answer.wallMilliseconds };
}

export const cold: Scenario = {
  title: "A first solve",
  description: `The import and one solve of an LP in a new process; medians of ${ROUNDS}.`,
  solvers,
  async run() {
    const rows: string[][] = [];
    for (const problem of [productMix(10), production(52), production(365)]) {
      const runs = solvers.map((): Answer[] => []);
      for (let round = 0; round < ROUNDS; round++) {
        for (const [k, id] of solvers.entries()) runs[k].push(await firstSolve(id, problem));
      }
      requireRight(problem, runs.flat());
      const [ours, theirs] = runs.map((answers) => median(answers.map(({ milliseconds }) => milliseconds)));
      rows.push([String(problem.A.columns), duration(ours), duration(theirs), ratio(theirs, ours)]);
    }
    return { head: ["variables", "Mehrotra", "highs", "ratio"], rows };
  },
};
