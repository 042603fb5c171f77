import { DUAL_TOLERANCE, EITHER_WAY, type Vertex } from "./vertex.js";

/** A last group whose best pivot is below this share of the group before it is given up for that one. */
const LEAST_PIVOT_SHARE = 1e-3;

/**
 * The bound-flipping ratio test (Fourer 1994; Koberstein 2005). The dual step passes breakpoints, in Harris's groups,
 * for as long as sending their variables to the other bound leaves the leaving variable beyond its own.
 */
export class LongStep {
  /** Places in the pivot row. The first `flips` are to be flipped. */
  readonly places: Int32Array;
  flips = 0;
  private readonly sizes: Float64Array;
  private readonly rooms: Float64Array;

  constructor(variables: number) {
    this.places = new Int32Array(variables);
    this.sizes = new Float64Array(variables);
    this.rooms = new Float64Array(variables);
  }

  /** The entering variable's place in the pivot row, or -1 where no move mends the violation. */
  choose(vertex: Vertex, violation: number, tolerance: number, smallestPivot: number): number {
    const { way, reducedCost, lower, upper } = vertex;
    const { count: length, index, value } = vertex.row;
    const { places, sizes, rooms } = this;
    const sign = violation > 0 ? 1 : -1;
    let count = 0;
    let reach = Infinity;
    for (let e = 0; e < length; e++) {
      const j = index[e];
      const size = way[j] === EITHER_WAY ? Math.abs(value[e]) : sign * way[j] * value[e];
      if (size < smallestPivot) continue;
      const room = way[j] === EITHER_WAY ? 0 : Math.max(way[j] * reducedCost[j], 0);
      places[count] = e;
      sizes[count] = size;
      rooms[count++] = room;
      if (room + DUAL_TOLERANCE < reach * size) reach = (room + DUAL_TOLERANCE) / size;
    }

    let slope = Math.abs(violation);
    let chosen = -1;
    let chosenSize = 0;
    for (let passed = 0; passed < count; ) {
      const begin = passed;
      let next = Infinity;
      let best = -1;
      let largest = 0;
      for (let k = begin; k < count; k++) {
        const size = sizes[k];
        const room = rooms[k];
        if (room > reach * size * (1 + 1e-14)) {
          if (room + DUAL_TOLERANCE < next * size) next = (room + DUAL_TOLERANCE) / size;
          continue;
        }
        const e = places[k];
        places[k] = places[passed];
        sizes[k] = sizes[passed];
        rooms[k] = rooms[passed];
        places[passed++] = e;
        slope -= way[index[e]] === EITHER_WAY ? Infinity : size * (upper[index[e]] - lower[index[e]]);
        if (size > largest) {
          largest = size;
          best = e;
        }
      }
      if (largest >= LEAST_PIVOT_SHARE * Math.min(chosenSize, 1)) {
        chosen = best;
        chosenSize = largest;
        this.flips = begin;
      }
      if (!(slope > tolerance) || best < 0) return chosen;
      reach = next;
    }
    return -1;
  }
}
