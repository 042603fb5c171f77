import { MinimumDegree } from "./amd.js";
import { denseDegree } from "./degree-limits.js";
import { adoptGraph, type Graph } from "./graph.js";
import { withSpace } from "./space.js";

export interface MinimumDegreeOptions {
  /** Nodes become candidates stage by stage, from stage 0 (Liu, 1989, SIAM J. Sci. Stat. Comput. 10(6)). */
  readonly stages?: Int32Array;
  /** Rank by the mean fill a pivot would make: Rothberg and Eisenstat (1998), SIAM J. Matrix Anal. Appl. 19(3). */
  readonly byFill?: boolean;
  /** Nodes of higher degree are set aside and ordered last. Default: `denseDegree`. */
  readonly degreeLimit?: number;
  readonly checkpoint?: () => void;
}

export function minimumDegree(graph: Graph, options: MinimumDegreeOptions = {}): Int32Array {
  const { stages = new Int32Array(0), byFill = false, degreeLimit = denseDegree(graph.size), checkpoint } = options;
  return withSpace(9 * graph.start[graph.size] + 88 * graph.size, checkpoint, (space, pace) => {
    const limit = Math.floor(degreeLimit);
    const method = space.create(MinimumDegree, adoptGraph(space, graph), space.adopt(stages), byFill, limit, pace);
    return space.keep(method.run());
  });
}
