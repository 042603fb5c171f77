import type { Cone, Iteration, Problem } from "mehrotra";
import { conePlot, placeIn } from "../geometry/cone-plot.js";
import { chart, legend } from "../ui/chart.js";
import { blank, box, h, note } from "../ui/dom.js";
import { columnName, formatNumber } from "../ui/format.js";

const MAX_CHOICES = 100;

/** One cone at a time, with the path that its members take. */
export function coneView(problem: Problem, iterations: readonly Iteration[], signal: AbortSignal): HTMLElement {
  const traces = iterations.flatMap(({ trace }) => trace ?? []);
  if (traces.length === 0) return blank("No iterations were needed", "There is no path through the cones to draw.");
  const points = [traces[0].from, ...traces.map(({ to }) => to)];
  const cones = problem.cones?.slice(0, MAX_CHOICES) ?? [];
  const menu = h("select", { ariaLabel: "Cone" }, ...cones.map(({ name }, k) => h("option", {}, name ?? `cone ${k}`)));
  const slider = h("input", { type: "range", className: "stepper", ariaLabel: "Iteration", min: "0" });
  Object.assign(slider, { max: traces.length, value: traces.length });
  const [caption, reading] = [h("h3"), note("")];

  const { element, redraw } = chart("The cone and the iterates", signal, (width) => {
    const cone = cones[menu.selectedIndex];
    const path = points.map((x) => placeIn(cone, x));
    const height = Math.min(0.9 * width, Math.max(300, innerHeight - 430));
    return conePlot(path, slider.valueAsNumber, sides(problem, cone)[0], width, height);
  });

  function update(): void {
    const cone = cones[menu.selectedIndex];
    const { height, across, depth } = placeIn(cone, points[slider.valueAsNumber]);
    const [left, right] = sides(problem, cone);
    caption.textContent = slider.value === "0" ? "The start" : `Iteration ${slider.value} of ${traces.length}`;
    reading.textContent = `${left} = ${formatNumber(height, 5)} and ${right} = ${formatNumber(Math.hypot(across, depth), 5)}.`;
    redraw();
  }
  slider.oninput = menu.onchange = update;
  update();

  return box(
    "stack tight",
    box(
      "spread",
      caption,
      legend([
        { name: "Iterates", colour: "var(--text)" },
        { name: "The wall at this height", colour: "var(--orange)" },
      ]),
    ),
    element,
    box("spread", slider, menu),
    reading,
    note(
      "Inside the cone the first is the larger. The iterates stay inside, and reach the wall only if the cone binds.",
    ),
  );
}

/** The names of the height, and of the distance from the axis. */
function sides(problem: Problem, { kind, members }: Cone): [string, string] {
  const names = Array.from(members.subarray(0, 5), (j, k) => (k < 4 ? columnName(problem, j) : "…"));
  const [first, second, ...rest] = names;
  if (kind === "second-order") return [first, `‖${names.slice(1).join(", ")}‖`];
  return [`(${first} + ${second})/√2`, `‖${[`(${first} − ${second})/√2`, ...rest].join(", ")}‖`];
}
