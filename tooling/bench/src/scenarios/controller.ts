import { prepare, type Solution, solve } from "mehrotra";
import { median } from "../measure/statistics.js";
import { control } from "../problems/generators.js";
import { duration } from "../report/format.js";
import { catalogue } from "../solvers/catalogue.js";
import { type Answer, type Solver, timed } from "../solvers/solver.js";
import { LIMIT, requireRight, type Scenario } from "./scenario.js";

const MASSES = 6;
const HORIZON = 20;
const STEPS = 60;
const WARM_UP_ROUNDS = 2;
const WAYS = ["solve", "prepared, cold", "prepared, warm", "Clarabel"];

/** Runs the closed loop, solving each step's problem in each way. */
function closedLoop(clarabel: Solver): Answer[][] {
  let problem = control(MASSES, HORIZON);
  const [cold, warm] = [prepare(problem), prepare(problem)];
  const steps: Answer[][] = [];
  for (let step = 0; step < STEPS; step++) {
    const { rowLower, rowUpper } = problem;
    const again = (prepared: typeof cold, warmStart: boolean): Solution => {
      prepared.update({ rowLower, rowUpper });
      return prepared.solve({ warmStart });
    };
    const runs = [() => solve(problem), () => again(cold, false), () => again(warm, true)].map((way) => {
      const [solution, milliseconds] = timed(way);
      return { ...solution, milliseconds };
    });
    const answers = [...runs, clarabel(problem, LIMIT)];
    requireRight(problem, answers);
    steps.push(answers);

    // The plant moves as predicted, but for a disturbance.
    const state = runs[0].x.slice(3 * MASSES, 5 * MASSES).map((value, k) => value + 0.02 * Math.sin(7 * step + 3 * k));
    problem = { ...problem, rowLower: rowLower.slice(), rowUpper: rowUpper.slice() };
    problem.rowLower.set(state);
    problem.rowUpper.set(state);
  }
  return steps;
}

export const controller: Scenario = {
  title: "Re-solving a controller",
  description: `The median step of a closed loop: ${MASSES} masses, a horizon of ${HORIZON}, updates included.`,
  solvers: ["clarabel"],
  async run() {
    const clarabel = await catalogue.clarabel.open();
    for (let round = 0; round < WARM_UP_ROUNDS; round++) closedLoop(clarabel);
    const steps = closedLoop(clarabel);
    return { head: WAYS, rows: [WAYS.map((_, way) => duration(median(steps.map((runs) => runs[way].milliseconds))))] };
  },
};
