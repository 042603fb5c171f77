import * as Plot from "@observablehq/plot";
import type { Problem } from "mehrotra";
import { columnName } from "../ui/format.js";
import { placeLabels } from "./labels.js";
import { corners, edge, feasibleRegion, type HalfPlane, type Point, type Window, windowAround } from "./region.js";

export interface Step {
  readonly from: Point;
  readonly predicted: Point;
  readonly to: Point;
}

export interface Scene {
  readonly problem: Problem;
  readonly planes: readonly HalfPlane[];
  readonly steps: readonly Step[];
  /** The step to stress. */
  readonly current: number;
  readonly window: Window;
}

export const COLOURS = {
  region: "color-mix(in srgb, var(--accent) 22%, transparent)",
  path: "var(--text)",
  predictor: "var(--orange)",
  corrector: "var(--green)",
};

const MARGINS = { marginLeft: 52, marginRight: 12, marginTop: 24, marginBottom: 36 };

/** More lines or names than these would hide the region. */
const MAX_LINES = 60;
const MAX_LABELS = 12;
const MAX_LABEL_LENGTH = 20;

export function regionPlot(scene: Scene, width: number, height: number): Plot.PlotOptions {
  const { problem, planes, window } = scene;
  // Contours and an open region close along the edge of their window, which must therefore be out of sight.
  const beyond = windowAround(corners(window), 0.05);
  const { marginLeft, marginRight, marginTop, marginBottom } = MARGINS;
  const outline = { curve: "linear-closed", stroke: "var(--accent)", strokeWidth: 1.5 } as const;
  return {
    height,
    ...MARGINS,
    x: { domain: window.x, label: columnName(problem, 0), ticks: width / 110 },
    y: { domain: window.y, label: columnName(problem, 1), ticks: 6 },
    marks: [
      Plot.frame({ stroke: "var(--line)" }),
      Plot.contour({
        ...{ x1: beyond.x[0], x2: beyond.x[1], y1: beyond.y[0], y2: beyond.y[1] },
        value: (x: number, y: number) => objectiveAt(problem, [x, y]),
        ...{ pixelSize: 6, thresholds: 12, stroke: "var(--muted)", strokeOpacity: 0.55, strokeDasharray: "1 4" },
        clip: true,
      }),
      Plot.line(feasibleRegion(planes, beyond), { ...outline, fill: "var(--accent)", fillOpacity: 0.12, clip: true }),
      constraintMarks(scene, width - marginLeft - marginRight, height - marginTop - marginBottom),
      stepMarks(scene),
    ],
  };
}

function objectiveAt({ cost, Q }: Problem, point: Point): number {
  let value = 0;
  for (const j of [0, 1]) {
    value += cost[j] * point[j];
    if (!Q) continue;
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++)
      value += 0.5 * Q.values[k] * point[Q.rowIndex[k]] * point[j];
  }
  return value;
}

/** The sizes are the frame's, in pixels. */
function constraintMarks({ planes, window, steps }: Scene, width: number, height: number): Plot.Markish {
  const lines = planes
    .filter(({ kind }) => kind !== "curve")
    .map((plane) => ({ ...plane, ends: edge(plane, window) }))
    .filter(({ ends }) => ends.length > 0)
    .slice(0, MAX_LINES);
  const [xScale, yScale] = [width / (window.x[1] - window.x[0]), -height / (window.y[1] - window.y[0])];
  const toPixels = ([x, y]: Point): Point => [(x - window.x[0]) * xScale, (y - window.y[1]) * yScale];
  const shorten = (name: string): string =>
    name.length > MAX_LABEL_LENGTH ? `${name.slice(0, MAX_LABEL_LENGTH - 1)}…` : name;
  const isCrowded = lines.filter(({ kind }) => kind === "row").length > MAX_LABELS;
  const labels = placeLabels(
    lines.map(({ name, kind, ends }) => ({
      name: kind === "row" && !isCrowded ? shorten(name) : "",
      ends: ends.map(toPixels),
    })),
    steps.flatMap(({ from, predicted }) => [from, predicted]).map(toPixels),
  );
  return [
    lines.map(({ ends }) => Plot.line(ends, { stroke: "var(--accent)", strokeOpacity: 0.45, strokeWidth: 1 })),
    Plot.text(labels, {
      x: ({ centre }) => window.x[0] + centre[0] / xScale,
      y: ({ centre }) => window.y[1] + centre[1] / yScale,
      ...{ text: "name", rotate: "angle", fill: "var(--accent)", stroke: "var(--card)", strokeWidth: 2 },
    }),
  ];
}

function stepMarks({ steps, current }: Scene): Plot.Markish {
  if (steps.length === 0) return [];
  const iterates = [steps[0].from, ...steps.map(({ to }) => to)];
  const arrows = (shown: readonly Step[], start: keyof Step, end: keyof Step, style: Plot.ArrowOptions): Plot.Markish =>
    Plot.arrow(shown, {
      ...{ x1: (step) => step[start][0], y1: (step) => step[start][1] },
      ...{ x2: (step) => step[end][0], y2: (step) => step[end][1] },
      clip: true,
      ...style,
    });
  const both = (shown: readonly Step[], style: Plot.ArrowOptions): Plot.Markish => [
    arrows(shown, "from", "predicted", { ...style, stroke: COLOURS.predictor, ariaDescription: "Predictor" }),
    arrows(shown, "predicted", "to", { ...style, stroke: COLOURS.corrector, ariaDescription: "Corrector" }),
  ];
  return [
    Plot.line(iterates, { stroke: COLOURS.path, strokeWidth: 1.25, clip: true }),
    both(steps, { strokeWidth: 1, strokeOpacity: 0.45, headLength: 0 }),
    Plot.dot(iterates, { fill: COLOURS.path, r: 3, clip: true }),
    both([steps[current]], { strokeWidth: 2.25, headLength: 6 }),
    Plot.dot([steps[current].from], { stroke: COLOURS.path, r: 6, clip: true }),
  ];
}
