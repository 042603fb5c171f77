import * as Plot from "@observablehq/plot";
import type { Problem } from "mehrotra";
import { columnName } from "../ui/format.js";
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

/** More lines or names than these would hide the region. */
const MAX_LINES = 60;
const MAX_LABELS = 12;

export function regionPlot(scene: Scene, width: number, height: number): Plot.PlotOptions {
  const { problem, planes, window } = scene;
  const region = feasibleRegion(planes, window);
  // Contours close along the edge of their grid, which must therefore be out of sight.
  const beyond = windowAround(corners(window), 0.05);
  const outline = { curve: "linear-closed", stroke: "var(--accent)", strokeWidth: 1.5 } as const;
  return {
    height,
    marginLeft: 52,
    marginBottom: 36,
    marginTop: 24,
    marginRight: 12,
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
      Plot.line(region, { ...outline, fill: "var(--accent)", fillOpacity: 0.12 }),
      constraintMarks(scene),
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

function constraintMarks({ planes, window }: Scene): Plot.Markish {
  const lines = planes
    .map((plane) => ({ ...plane, ends: edge(plane, window) }))
    .filter(({ ends }) => ends.length > 0)
    .slice(0, MAX_LINES);
  const named = lines.filter(({ kind }) => kind === "row");
  // Near the line's right-hand end, which is usually clear of the region.
  const labelAt = (ends: Point[], axis: 0 | 1): number => {
    const [left, right] = ends.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
    return left[axis] + 0.9 * (right[axis] - left[axis]);
  };
  return [
    lines.map(({ ends }) => Plot.line(ends, { stroke: "var(--accent)", strokeOpacity: 0.45, strokeWidth: 1 })),
    Plot.text(named.length > MAX_LABELS ? [] : named, {
      x: ({ ends }) => labelAt(ends, 0),
      y: ({ ends }) => labelAt(ends, 1),
      text: "name",
      ...{ fill: "var(--accent)", stroke: "var(--card)", strokeWidth: 4, lineWidth: 12, textOverflow: "ellipsis" },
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
