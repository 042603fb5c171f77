import type { Problem } from "mehrotra";
import { columnName, rowName } from "../ui/format.js";

export type Point = readonly [x: number, y: number];

export interface Window {
  readonly x: readonly [low: number, high: number];
  readonly y: readonly [low: number, high: number];
}

/** The points with `normal · point ≤ limit`. The normal has length 1. */
export interface HalfPlane {
  readonly name: string;
  /** A curve is drawn as many of its tangents. */
  readonly kind: "row" | "bound" | "curve";
  readonly normal: Point;
  readonly limit: number;
}

/** The finite sides of the linear rows and bounds of a problem in two variables. */
export function halfPlanes(problem: Problem): HalfPlane[] {
  const { A, rowLower, rowUpper, colLower, colUpper } = problem;
  const rows = Array.from({ length: A.rows }, (): [number, number] => [0, 0]);
  for (const j of [0, 1]) {
    for (let k = A.colStart[j]; k < A.colStart[j + 1]; k++) rows[A.rowIndex[k]][j] = A.values[k];
  }
  const curved = new Set(problem.quadraticRows?.map(({ row }) => row));
  return [
    ...rows.flatMap((row, i) =>
      curved.has(i) ? [] : sides(rowName(problem, i), "row", row, rowLower[i], rowUpper[i]),
    ),
    ...[0, 1].flatMap((j) => sides(columnName(problem, j), "bound", [1 - j, j], colLower[j], colUpper[j])),
  ];
}

function sides(name: string, kind: HalfPlane["kind"], [a, b]: Point, lower: number, upper: number): HalfPlane[] {
  const length = Math.hypot(a, b);
  const both: HalfPlane[] = [
    { name, kind, normal: [a / length, b / length], limit: upper / length },
    { name, kind, normal: [-a / length, -b / length], limit: -lower / length },
  ];
  return both.filter(({ limit }) => Number.isFinite(limit));
}

export function corners({ x, y }: Window): Point[] {
  return [
    [x[0], y[0]],
    [x[1], y[0]],
    [x[1], y[1]],
    [x[0], y[1]],
  ];
}

/** How far outside a point is. Rounding counts as on the line, so that an equality leaves a segment. */
function excess({ normal, limit }: HalfPlane, [x, y]: Point): number {
  const distance = normal[0] * x + normal[1] * y - limit;
  return Math.abs(distance) <= 1e-9 * (Math.abs(normal[0] * x) + Math.abs(normal[1] * y)) ? 0 : distance;
}

/** One step of Sutherland and Hodgman's (1974) polygon clipping. */
function clip(polygon: readonly Point[], plane: HalfPlane): Point[] {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [start, end] = [excess(plane, from), excess(plane, to)];
    const kept = start <= 0 ? [from] : [];
    if (start * end >= 0) return kept;
    const t = start / (start - end);
    return [...kept, [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]];
  });
}

/** The part of the window that is feasible, as a convex polygon. It is empty where no part is. */
export function feasibleRegion(planes: readonly HalfPlane[], window: Window): Point[] {
  return planes.reduce(clip, corners(window));
}

/** The ends of the half-plane's edge within the window, or nothing if it passes by. */
export function edge(plane: HalfPlane, window: Window): Point[] {
  const opposite: HalfPlane = { ...plane, normal: [-plane.normal[0], -plane.normal[1]], limit: -plane.limit };
  const ends = feasibleRegion([plane, opposite], window);
  return ends.length < 2 ? [] : [ends[0], ends[ends.length - 1]];
}

/** A window around the points, with `margin` times their extent on every side. */
export function windowAround(points: readonly Point[], margin: number): Window {
  const range = (axis: 0 | 1): [number, number] => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const size = Math.max(Math.abs(low), Math.abs(high));
    const extent = Math.max(high - low, 1e-6 * size) || 1;
    return [low - margin * extent, high + margin * extent];
  };
  return { x: range(0), y: range(1) };
}

/** All that an overview of the points could show. */
export function horizon(points: readonly Point[]): Window {
  return windowAround([...points, [0, 0], [1, 1]], 100);
}

/** A window on the region's corners and the given points. Corners very far from those points are left out. */
export function overview(planes: readonly HalfPlane[], points: readonly Point[]): Window {
  const far = horizon(points);
  const inside = ([x, y]: Point): boolean => x > far.x[0] && x < far.x[1] && y > far.y[0] && y < far.y[1];
  const region = feasibleRegion(planes, far);
  const vertices = region.filter(inside);
  if (vertices.length >= 3 && region.every(inside)) return windowAround([...points, ...vertices], 0.1);
  // With no closed polygon to frame, show where the constraints pass nearest to the first point.
  const feet = planes.slice(0, 100).map((plane): Point => {
    const distance = excess(plane, points[0]);
    return [points[0][0] - distance * plane.normal[0], points[0][1] - distance * plane.normal[1]];
  });
  return windowAround([...points, ...vertices, ...feet.filter(inside)], 0.3);
}
