import { solveAsync } from "@mehrotra/batch";
import type { Iteration, Problem } from "mehrotra";
import { tangents } from "../geometry/curves.js";
import {
  corners,
  feasibleRegion,
  halfPlanes,
  horizon,
  overview,
  type Point,
  windowAround,
} from "../geometry/region.js";
import { COLOURS, regionPlot, type Step } from "../geometry/region-plot.js";
import type { Run } from "../run.js";
import { chart, legend } from "../ui/chart.js";
import { blank, box, h, later, note } from "../ui/dom.js";
import { formatNumber, plural } from "../ui/format.js";
import type { Tab } from "../ui/tabs.js";
import { coneView } from "./cone.js";
import { waiting } from "./waiting.js";

/** Each iteration sends three points to the page. */
const MAX_TRACED_COLUMNS = 20_000;

export const geometryTab: Tab<Run> = {
  title: "Geometry",
  dependsOn: (run) => [run.problem ?? run.phase],
  render(run, signal) {
    const { problem } = run;
    if (!problem) return waiting(run);
    const { columns } = problem.A;
    if (problem.cones ? columns > MAX_TRACED_COLUMNS : columns !== 2) {
      const needs = problem.cones ? "a smaller model" : "two variables, or a cone";
      return blank(
        `This view needs ${needs}`,
        `The model has ${plural(columns, "variable")}. Try the Workshop or Well example.`,
      );
    }
    return later("Tracing the iterates…", trace(problem, signal));
  },
};

/** Presolve leaves little of a model this small, so the view solves it again by the plain method. */
async function trace(problem: Problem, signal: AbortSignal): Promise<HTMLElement> {
  const iterations: Required<Iteration>[] = [];
  const onProgress = ({ trace, nodes = 0, ...iteration }: Iteration): void => {
    const isDrawable = trace && Object.values(trace).every((point) => point.every(Number.isFinite));
    if (isDrawable) iterations.push({ ...iteration, trace, nodes });
  };
  const options = { textbook: true, trace: true, relaxIntegers: true, signal, onProgress };
  const { status } = await solveAsync(problem, options);
  if (problem.cones) return coneView(problem, iterations, signal);
  const point = (values: Float64Array): Point => [values[0], values[1]];
  const steps = iterations.map(({ trace: { from, predicted, to }, ...iteration }) => {
    return { ...iteration, from: point(from), predicted: point(predicted), to: point(to) };
  });
  return explorer(problem, steps, status === "optimal", signal);
}

function explorer(problem: Problem, steps: (Iteration & Step)[], converged: boolean, signal: AbortSignal): HTMLElement {
  // Iterates that do not converge fly off, and would shrink the rest to a dot.
  const framed = converged ? steps.flatMap(({ from, predicted, to }) => [from, predicted, to]) : [];
  const points = [steps[0]?.from ?? [0, 0], ...framed];
  const straight = halfPlanes(problem);
  const planes = [...straight, ...tangents(problem, straight, horizon(points))];
  const whole = overview(planes, points);
  const slider = h("input", { type: "range", className: "stepper", ariaLabel: "Iteration", min: "1" });
  Object.assign(slider, { max: steps.length, value: 1 });
  const zoom = h("input", { type: "checkbox" });
  const caption = h("h3");

  const { element, redraw } = chart("The feasible region and the iterates", signal, (width) => {
    const current = slider.valueAsNumber - 1;
    const step = steps[current];
    const window = zoom.checked ? windowAround([step.from, step.predicted, step.to], 0.5) : whole;
    const height = Math.min(0.95 * width, Math.max(300, innerHeight - 390));
    const near = [...straight, ...tangents(problem, straight, windowAround(corners(window), 0.05))];
    return regionPlot({ problem, planes: near, steps, current, window }, width, height);
  });

  function update(): void {
    const { mu, sigma } = steps[slider.valueAsNumber - 1];
    const figures = h("span", { className: "note" }, ` · μ = ${formatNumber(mu, 2)}, σ = ${formatNumber(sigma, 2)}`);
    caption.replaceChildren(`Iteration ${slider.value} of ${steps.length}`, figures);
    redraw();
  }
  slider.oninput = zoom.onchange = update;
  if (steps.length > 0) update();

  return box(
    "stack tight",
    box(
      "spread",
      caption,
      legend([
        { name: "Feasible", colour: COLOURS.region },
        { name: "Iterates", colour: COLOURS.path },
        { name: "Predictor", colour: COLOURS.predictor },
        { name: "Corrector", colour: COLOURS.corrector },
      ]),
    ),
    element,
    feasibleRegion(planes, whole).length === 0 && note("No point in view meets every constraint."),
    steps.length > 0 && box("spread", slider, h("label", {}, zoom, "Zoom to this step")),
    note(
      "The plain method, without presolve or integers; it may start outside the region. The predictor is Newton's step towards " +
        "μ = 0, and the corrector re-centres it. Dotted lines have equal objective.",
    ),
  );
}
