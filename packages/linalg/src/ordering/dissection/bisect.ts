import { coarsen } from "./coarsen.js";
import { type Bisection, bisectionCost, Refiner, SEPARATOR } from "./refine.js";
import { type Random, seededRandom, type WeightedGraph } from "./weighted-graph.js";

const COARSEST_SIZE = 100;
const GROWTH_TRIALS = 4;
/** Trials part ways once the graph has shrunk by this factor. */
const SHARED_SHRINKAGE = 20;

/** Finds small vertex separators by the multilevel scheme of Karypis and Kumar (1998), SIAM J. Sci. Comput. 20(1). */
export class Bisector {
  private readonly random: Random;
  private readonly refiner: Refiner;
  private readonly checkpoint?: () => void;

  constructor(capacity: number, seed: number, checkpoint?: () => void) {
    this.random = seededRandom(seed);
    this.refiner = new Refiner(capacity);
    this.checkpoint = checkpoint;
  }

  /** The graph must be connected. The fine levels cost the most, so all trials share them. */
  bisect(graph: WeightedGraph, trials: number): Bisection {
    return this.throughLevels(graph, Math.max(COARSEST_SIZE, graph.size / SHARED_SHRINKAGE), (middle) =>
      bestOf(middle.size > COARSEST_SIZE ? trials : 1, () =>
        this.throughLevels(middle, COARSEST_SIZE, (coarsest) => bestOf(GROWTH_TRIALS, () => this.grow(coarsest))),
      ),
    );
  }

  /** Coarsens to about `size` nodes, splits that graph, and refines the result at each level on the way back. */
  private throughLevels(graph: WeightedGraph, size: number, split: (graph: WeightedGraph) => Bisection): Bisection {
    if (graph.size <= size) return split(graph);
    this.checkpoint?.();
    const { coarse, holder } = coarsen(graph, Math.ceil((1.5 * graph.totalWeight) / COARSEST_SIZE), this.random);
    const stalled = coarse.size > 0.9 * graph.size;
    const rough = stalled ? split(coarse) : this.throughLevels(coarse, size, split);

    const side = new Uint8Array(graph.size);
    for (let node = 0; node < graph.size; node++) side[node] = rough.side[holder[node]];
    const bisection = { side, weights: rough.weights };
    this.refiner.refine(graph, bisection);
    return bisection;
  }

  /** Refining a one-node separator grows a side around it. */
  private grow(graph: WeightedGraph): Bisection {
    const seed = this.random(graph.size);
    const weight = graph.nodeWeight[seed];
    const side = new Uint8Array(graph.size).fill(1);
    side[seed] = SEPARATOR;
    const bisection = { side, weights: Int32Array.of(0, graph.totalWeight - weight, weight) };
    this.refiner.refine(graph, bisection);
    return bisection;
  }
}

function bestOf(count: number, attempt: () => Bisection): Bisection {
  let best = attempt();
  for (let k = 1; k < count; k++) {
    const other = attempt();
    if (bisectionCost(other) < bisectionCost(best)) best = other;
  }
  return best;
}
