import * as Plot from "@observablehq/plot";
import type { Cone } from "mehrotra";
import type { Point } from "./region.js";

/** A point of space in which the cone is `height ≥ ‖across, depth‖`. */
export interface Place {
  readonly height: number;
  readonly across: number;
  readonly depth: number;
}

/** How flat a circle about the axis looks. */
const TILT = 0.3;
const RINGS = 4;

/** A rotated cone is turned upright, and members past the third are shown by their norm. Inside stays inside. */
export function placeIn({ kind, members }: Cone, x: ArrayLike<number>): Place {
  const [first, second = 0, ...rest] = Array.from(members, (j) => x[j]);
  const depth = rest.length === 1 ? rest[0] : Math.sqrt(rest.reduce((sum, value) => sum + value * value, 0));
  if (kind === "second-order") return { height: first, across: second, depth };
  return { height: (first + second) * Math.SQRT1_2, across: (first - second) * Math.SQRT1_2, depth };
}

function project({ height, across, depth }: Place): Point {
  return [across, height + TILT * depth];
}

function ring(height: number): Point[] {
  return Array.from({ length: 73 }, (_, k) => {
    const angle = (k * Math.PI) / 36;
    return project({ height, across: height * Math.cos(angle), depth: height * Math.sin(angle) });
  });
}

/** The cone from a little above, with a path through it. The ring through the `current` point shows how near the wall it is. */
export function conePlot(
  path: readonly Place[],
  current: number,
  axis: string,
  width: number,
  height: number,
): Plot.PlotOptions {
  const size = ({ height, across, depth }: Place): number => Math.max(height, Math.hypot(across, depth));
  const top = 1.15 * Math.max(...path.map(size)) || 1;
  const here = path[current];
  const level = Math.max(here.height, 0);
  const wall = { stroke: "var(--accent)", strokeWidth: 1.5 };
  return {
    width: Math.min(width, 1.5 * height),
    height,
    marginLeft: 44,
    marginTop: 24,
    x: { domain: [-1.05 * top, 1.05 * top], axis: null },
    y: { domain: [-0.05 * top, (1.05 + TILT) * top], label: axis, ticks: 5 },
    marks: [
      Plot.hull([[0, 0], ...ring(top)], { ...wall, fill: "var(--accent)", fillOpacity: 0.12 }),
      Array.from({ length: RINGS }, (_, k) =>
        Plot.line(ring((top * (k + 1)) / RINGS), { ...wall, strokeWidth: 1, strokeOpacity: k + 1 < RINGS ? 0.25 : 1 }),
      ),
      Plot.ruleX([0], { y1: 0, y2: top, stroke: "var(--muted)", strokeDasharray: "1 4" }),
      Plot.line(ring(level), { stroke: "var(--orange)", strokeWidth: 1.5 }),
      Plot.line([[0, level], project(here)], { stroke: "var(--orange)", strokeDasharray: "3 3" }),
      Plot.line(path.map(project), { stroke: "var(--text)", strokeWidth: 1.25, clip: true }),
      Plot.dot(path.map(project), { fill: "var(--text)", r: 3, clip: true }),
      Plot.dot([project(here)], { stroke: "var(--text)", r: 6, clip: true }),
    ],
  };
}
