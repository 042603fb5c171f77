import type { Problem } from "mehrotra";
import { rowName } from "../ui/format.js";
import { feasibleRegion, type HalfPlane, type Point, type Window, windowAround } from "./region.js";

const MAX_TANGENTS = 250;
/** How far outside a curve the polygon may stray, as a share of its size. */
const SLACK = 3e-4;

/**
 * Tangents that stand in for the quadratic rows of a problem in two variables. Each cuts off the corner of the region
 * that is furthest outside a curve, which is Kelley's method (1960), and needs the rows to be convex.
 */
export function tangents(problem: Problem, straight: readonly HalfPlane[], window: Window): HalfPlane[] {
  const found: HalfPlane[] = [];
  while (found.length < MAX_TANGENTS) {
    const region = feasibleRegion([...straight, ...found], window);
    const { x, y } = windowAround(region, 0);
    const cuts = region.flatMap((corner) => cutsAt(problem, corner));
    const depth = ({ plane: { normal }, excess }: Cut): number =>
      excess / Math.hypot(normal[0] * (x[1] - x[0]), normal[1] * (y[1] - y[0]));
    const [deepest] = cuts.sort((a, b) => depth(b) - depth(a));
    if (!deepest || depth(deepest) < SLACK) break;
    found.push(deepest.plane);
  }
  return found;
}

interface Cut {
  readonly plane: HalfPlane;
  readonly excess: number;
}

/** The linearisation at `point` of each quadratic row that it breaks. */
function cutsAt(problem: Problem, point: Point): Cut[] {
  const { A, rowLower, rowUpper, quadraticRows = [] } = problem;
  return quadraticRows.flatMap(({ row, first, second, values }) => {
    const gradient = [0, 1].map((j) => {
      const k = A.rowIndex.subarray(0, A.colStart[j + 1]).indexOf(row, A.colStart[j]);
      return k < 0 ? 0 : A.values[k];
    });
    let value = gradient[0] * point[0] + gradient[1] * point[1];
    values.forEach((weight, k) => {
      value += weight * point[first[k]] * point[second[k]];
      gradient[first[k]] += weight * point[second[k]];
      gradient[second[k]] += weight * point[first[k]];
    });
    const [sign, over] = value > rowUpper[row] ? [1, value - rowUpper[row]] : [-1, rowLower[row] - value];
    const length = Math.hypot(...gradient);
    if (!(over > 0 && length > 0)) return [];
    const normal: Point = [(sign * gradient[0]) / length, (sign * gradient[1]) / length];
    const excess = over / length;
    const limit = normal[0] * point[0] + normal[1] * point[1] - excess;
    return [{ plane: { name: rowName(problem, row), kind: "curve", normal, limit }, excess }];
  });
}
