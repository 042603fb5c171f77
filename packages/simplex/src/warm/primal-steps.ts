import { jitter } from "../tableau/stall-guard.js";
import { loadRow } from "./pivot-row.js";
import { EITHER_WAY, type Vertex } from "./vertex.js";

const SMALLEST_PIVOT = 1e-9;

/**
 * The primal simplex method with Devex pricing and Harris's ratio test (1973), which mends what shifted costs leave.
 * Returns its iterations, and whether it met a ray.
 */
export function primalSteps(vertex: Vertex, noise: number, most: number): { taken: number; ray: boolean } {
  const { x, reducedCost, way, lower, upper, column, row, lu, weight } = vertex;
  const edge = new Float64Array(x.length).fill(1);
  for (let taken = 0; ; taken++) {
    const entering = chooseEntering(vertex, edge, noise);
    if (entering < 0 || taken >= most) return { taken, ray: false };
    if ((taken & 31) === 31) vertex.checkpoint();
    const sign = reducedCost[entering] < 0 ? 1 : -1;
    const far = sign > 0 ? upper[entering] : lower[entering];
    lu.solveColumn(entering, column);
    const place = blocking(vertex, sign, Math.abs(far - x[entering]), taken);
    if (place < 0) {
      if (Math.abs(far) === Infinity) return { taken, ray: true };
      vertex.stepAlong(column, far - x[entering]);
      x[entering] = far;
      way[entering] = -sign;
      continue;
    }
    const leaving = lu.variableAt[column.index[place]];
    const pivot = column.value[place];
    const atUpper = sign * pivot < 0;
    const change = sign * Math.max((sign * (x[leaving] - (atUpper ? upper[leaving] : lower[leaving]))) / pivot, 0);
    vertex.stepAlong(column, change);
    x[entering] += change;
    loadRow(vertex, leaving);
    const step = reducedCost[entering] / pivot;
    const scale = Math.min(edge[entering] / (pivot * pivot), 1e20);
    for (let e = 0; e < row.count; e++) {
      const j = row.index[e];
      reducedCost[j] -= step * row.value[e];
      edge[j] = Math.max(edge[j], row.value[e] * row.value[e] * scale);
    }
    reducedCost[leaving] = -step;
    edge[leaving] = Math.max(scale, 1);
    weight[entering] = 1;
    vertex.exchange(leaving, atUpper, entering, pivot);
  }
}

function chooseEntering({ reducedCost, way }: Vertex, edge: Float64Array, noise: number): number {
  let best = -1;
  let bestScore = 0;
  for (let j = 0; j < way.length; j++) {
    const gain = way[j] === EITHER_WAY ? Math.abs(reducedCost[j]) : -way[j] * reducedCost[j];
    if (!(gain > noise) || gain * gain <= bestScore * edge[j]) continue;
    best = j;
    bestScore = (gain * gain) / edge[j];
  }
  return best;
}

/** The place in the loaded column that stops a step within `limit`, or -1. Ties fall by lot, which ends cycles. */
function blocking({ x, lower, upper, column, lu, program }: Vertex, sign: number, limit: number, lot: number): number {
  const { count, index, value } = column;
  let reach = limit;
  let best = -1;
  let largest = 0;
  for (let pass = 0; pass < 2 && (pass === 0 || reach < limit); pass++) {
    for (let e = 0; e < count; e++) {
      const size = Math.abs(value[e]);
      if (size < SMALLEST_PIVOT) continue;
      const j = lu.variableAt[index[e]];
      const room = Math.max(sign * value[e] > 0 ? x[j] - lower[j] : upper[j] - x[j], 0);
      if (pass === 0) {
        reach = Math.min(reach, (room + program.tolerance[j] / 10) / size);
      } else if (room / size <= reach && size * jitter(j + lot) > largest) {
        largest = size * jitter(j + lot);
        best = e;
      }
    }
  }
  return best;
}
