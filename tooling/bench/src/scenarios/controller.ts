import { prepare, type Solution, solve } from "mehrotra";
import { median, sum } from "../measure/statistics.js";
import { control } from "../problems/generators.js";
import { duration, ratio } from "../report/format.js";
import { timed } from "../solvers/solver.js";
import { requireRight, type Scenario } from "./scenario.js";

const MASSES = 6;
const HORIZON = 30;
const STEPS = 60;
const WARM_UP_ROUNDS = 2;
const WAYS = ["a fresh solve", "prepared, cold start", "prepared, warm start"];

type Timed = Solution & { readonly milliseconds: number };

/** Runs the closed loop, solving each step's problem in each of the three ways. */
function closedLoop(): Timed[][] {
  let problem = control(MASSES, HORIZON);
  const [cold, warm] = [prepare(problem), prepare(problem)];
  const steps: Timed[][] = [];
  for (let step = 0; step < STEPS; step++) {
    const { rowLower, rowUpper } = problem;
    const again = (prepared: typeof cold, warmStart: boolean): Solution => {
      prepared.update({ rowLower, rowUpper });
      return prepared.solve({ warmStart });
    };
    const runs = [() => solve(problem), () => again(cold, false), () => again(warm, true)].map((way): Timed => {
      const [solution, milliseconds] = timed(way);
      return { ...solution, milliseconds };
    });
    requireRight(problem, runs);
    steps.push(runs);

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
  description:
    `A model-predictive controller of ${MASSES} masses with a horizon of ${HORIZON}, over ${STEPS} steps of a disturbed ` +
    "closed loop. Each step changes the initial state. A prepared solve's time includes its update.",
  solvers: [],
  async run() {
    for (let round = 0; round < WARM_UP_ROUNDS; round++) closedLoop();
    const steps = closedLoop();
    const times = WAYS.map((_, way) => median(steps.map((runs) => runs[way].milliseconds)));
    const rows = WAYS.map((label, way) => {
      const iterations = sum(steps.map((runs) => runs[way].iterations)) / STEPS;
      return [label, duration(times[way]), iterations.toFixed(1), ratio(times[0], times[way])];
    });
    return { head: ["each step is", "median time", "mean iterations", "speed-up"], rows };
  },
};
