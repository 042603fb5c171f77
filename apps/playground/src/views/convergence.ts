import * as Plot from "@observablehq/plot";
import type { Iteration } from "mehrotra";
import type { Run } from "../run.js";
import { chart, legend } from "../ui/chart.js";
import { blank, box, note } from "../ui/dom.js";
import { formatNumber } from "../ui/format.js";
import { type Column, table } from "../ui/table.js";
import type { Tab } from "../ui/tabs.js";
import { searchView } from "./search.js";
import { waiting } from "./waiting.js";

const SERIES = [
  { key: "mu", name: "μ", colour: "var(--accent)" },
  { key: "primalResidual", name: "Primal residual", colour: "var(--orange)" },
  { key: "dualResidual", name: "Dual residual", colour: "var(--green)" },
  { key: "gap", name: "Gap", colour: "var(--violet)" },
] as const;

/** A residual can be exactly 0, which a logarithmic axis cannot show. */
const FLOOR = 1e-17;

export const convergenceTab: Tab<Run> = {
  title: "Convergence",
  dependsOn: (run) => [run, run.phase, run.iterations.length],
  render(run, signal) {
    const { iterations } = run;
    if (iterations.length === 0) {
      if (run.busy) return blank("Working…", "The plot starts with the first iteration.");
      if (run.phase !== "done") return waiting(run);
      return blank("No iterations were needed", "If Presolve is on, turn it off to watch the method work.");
    }
    if (iterations[0].nodes !== undefined) return searchView(iterations, run.busy, signal);
    return box(
      "stack",
      box(
        "stack tight",
        legend(SERIES),
        chart("μ, residuals and gap at each iteration", signal, (width) => describe(iterations, width)).element,
        note("μ is the mean product of each slack and its dual. At an optimum, all four are 0."),
        iterations.some(({ phase }) => phase !== "main") && note("Shaded iterations search for a certificate."),
      ),
      !run.busy && log(iterations),
    );
  },
};

function describe(iterations: readonly Iteration[], width: number): Plot.PlotOptions {
  const last = Math.max(iterations[iterations.length - 1].iteration, 2);
  const auxiliary = iterations.filter(({ phase }) => phase !== "main").map(({ iteration }) => iteration);
  const points = SERIES.flatMap(({ key, name, colour }) =>
    iterations.map((step) => ({ name, colour, iteration: step.iteration, value: Math.max(step[key], FLOOR) })),
  );
  const place = { x: "iteration", y: "value" };
  const title = ({ name, iteration, value }: (typeof points)[number]): string =>
    `Iteration ${iteration}\n${name}: ${formatNumber(value, 3)}`;
  return {
    height: Math.min(340, 0.75 * width),
    marginLeft: 44,
    marginBottom: 36,
    x: { label: "Iteration", domain: [1, last], ticks: Math.min(last - 1, width / 60), tickFormat: "d", inset: 8 },
    y: { type: "log", label: null, grid: true, nice: true, ticks: 6, tickFormat: ".0e" },
    color: { type: "identity" },
    marks: [
      Plot.rectX(auxiliary, { x1: (k) => k - 0.5, x2: (k) => k + 0.5, fillOpacity: 0.07, clip: true }),
      // μ often runs under the gap, so it is drawn wider.
      Plot.line(points, { ...place, z: "name", stroke: "colour", strokeWidth: ({ name }) => (name === "μ" ? 5 : 2) }),
      Plot.dot(points, { ...place, fill: "colour", r: iterations.length > 60 ? 1 : 3 }),
      Plot.tip(points, Plot.pointer({ ...place, title })),
    ],
  };
}

function log(iterations: readonly Iteration[]): HTMLElement {
  const column = (title: string, cell: (iteration: Iteration) => string): Column => ({
    title,
    cell: (index) => cell(iterations[index]),
  });
  return table("Iterations", iterations.length, [
    column("#", ({ iteration }) => String(iteration)),
    column("Objective", ({ phase, primalObjective }) => (phase === "main" ? formatNumber(primalObjective) : "–")),
    ...SERIES.map(({ key, name }) => column(name, (step) => step[key].toExponential(1))),
    column("σ", ({ sigma }) => sigma.toExponential(1)),
  ]);
}
