import type { Point } from "./region.js";

/** All in pixels. */
export interface NamedLine {
  readonly name: string;
  readonly ends: readonly Point[];
}

export interface Label {
  readonly name: string;
  readonly centre: Point;
  /** In degrees, clockwise. */
  readonly angle: number;
}

const CHARACTER_WIDTH = 6.5;
const HEIGHT = 12;
const STOPS = 24;

/**
 * Lays each name along its line, where it is furthest from the other lines, the names before it and `obstacles`.
 * A name with no place clear of the other names is left out. Lines without a name are only kept clear of.
 */
export function placeLabels(lines: readonly NamedLine[], obstacles: readonly Point[]): Label[] {
  const taken: Point[] = [];
  return lines.flatMap((line) => {
    const [left, right] = line.ends.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]);
    const length = distance(left, right);
    const half = (CHARACTER_WIDTH * line.name.length) / 2;
    const room = length - 2 * (half + HEIGHT);
    if (line.name === "" || room < 0) return [];
    const [dx, dy] = [(right[0] - left[0]) / length, (right[1] - left[1]) / length];
    // The middle of the letters, which stand on the line.
    const at = (along: number): Point => [
      left[0] + along * dx + (dy * HEIGHT) / 2,
      left[1] + along * dy - (dx * HEIGHT) / 2,
    ];
    const places = Array.from({ length: STOPS + 1 }, (_, stop) => {
      const middle = half + HEIGHT + (room * stop) / STOPS;
      const body = Array.from({ length: line.name.length + 1 }, (_, k) => at(middle - half + k * CHARACTER_WIDTH));
      const nearest = (gaps: (point: Point) => number[]): number => Math.min(...body.flatMap(gaps));
      const fromNames = nearest((point) => taken.map((other) => distance(point, other)));
      const fromRest = nearest((point) => [
        ...obstacles.map((other) => distance(point, other)),
        ...lines.filter((other) => other !== line).map(({ ends }) => distanceFromLine(point, ends)),
      ]);
      return { centre: at(middle), body, fromNames, clearance: Math.min(fromNames - HEIGHT, fromRest) };
    }).filter(({ fromNames }) => fromNames >= HEIGHT);
    if (places.length === 0) return [];
    const { centre, body } = places.reduce((best, place) => (place.clearance > best.clearance ? place : best));
    taken.push(...body);
    return [{ name: line.name, centre, angle: (180 / Math.PI) * Math.atan2(dy, dx) }];
  });
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

function distanceFromLine([x, y]: Point, [a, b]: readonly Point[]): number {
  return Math.abs((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / (distance(a, b) || 1);
}
