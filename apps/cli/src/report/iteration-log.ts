import type { Iteration } from "mehrotra";
import { log } from "../io/terminal.js";

type Columns = readonly (readonly [name: string, width: number, cell: (iteration: Iteration) => string])[];

const COLUMNS: Columns = [
  ["iter", 4, ({ iteration }) => String(iteration)],
  ["primal objective", 16, ({ primalObjective }) => primalObjective.toExponential(7)],
  ["dual objective", 15, ({ dualObjective }) => dualObjective.toExponential(7)],
  ["p.resid", 7, ({ primalResidual }) => primalResidual.toExponential(1)],
  ["d.resid", 7, ({ dualResidual }) => dualResidual.toExponential(1)],
  ["mu", 7, ({ mu }) => mu.toExponential(1)],
  ["sigma", 5, ({ sigma }) => sigma.toFixed(3)],
  ["steps", 10, ({ primalStep, dualStep }) => `${primalStep.toFixed(2)} ${dualStep.toFixed(2)}`],
];

const finite = (value: number): string => (Number.isFinite(value) ? value.toExponential(7) : "-");

const SEARCH_COLUMNS: Columns = [
  ["nodes", 9, ({ nodes }) => String(nodes)],
  ["best objective", 16, ({ primalObjective }) => finite(primalObjective)],
  ["bound", 15, ({ dualObjective }) => finite(dualObjective)],
  ["gap", 8, ({ gap }) => (gap < 100 ? `${(100 * gap).toFixed(2)}%` : "-")],
];

const PHASES: Record<Iteration["phase"], string> = {
  main: "Back to the problem itself:",
  feasibility: "Looking for a feasible point, or a proof that there is none:",
  ray: "Looking for a direction in which the objective improves without end:",
};

/** An `onIteration` callback that writes a line to standard error each time, after `title`. */
export function iterationLog(title: string): (iteration: Iteration) => void {
  let phase: Iteration["phase"] | undefined;
  return (iteration) => {
    const columns = iteration.nodes === undefined ? COLUMNS : SEARCH_COLUMNS;
    if (phase === undefined) log(title);
    if (iteration.phase !== (phase ?? "main")) log(PHASES[iteration.phase]);
    if (iteration.phase !== phase) log(columns.map(([name, width]) => name.padStart(width)).join(" "));
    phase = iteration.phase;
    log(columns.map(([, width, cell]) => cell(iteration).padStart(width)).join(" "));
  };
}
