import { type CscMatrix, entriesOf, MehrotraError, type Space } from "@mehrotra/core";
import { Adjacency, AugmentedPattern, NormalPattern } from "./adjacency.js";
import { withSpace } from "./space.js";

/**
 * The pattern of a symmetric matrix. Node i's neighbours are entries `start[i]` up to `start[i + 1]`,
 * in any order, without repeats and without i itself.
 */
export interface Graph {
  readonly size: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/**
 * The most entries that the pattern of AA' may have. Each takes 4 bytes here, 5 in the ordering's copy and at least 4 in
 * the factor, and together they must fit in 4 GiB.
 */
export const MOST_NORMAL_ENTRIES = 330_382_099;
/** Room for more entries than this, and than a few for each of A's, is made only once they have been counted. */
const MOST_UNCOUNTED_ENTRIES = 2 ** 21;

/** The pattern of AA'. The transpose is not needed. */
export function normalGraph(A: CscMatrix, _transpose?: CscMatrix): Graph {
  return normalGraphWithin(2 ** 31 - 1 - A.rows, A) ?? refuse(A);
}

/** The same, unless it could not be ordered and factorised in 4 GiB. */
export function normalGraphThatFits(A: CscMatrix, checkpoint: () => void): Graph {
  return normalGraphWithin(MOST_NORMAL_ENTRIES, A, checkpoint) ?? refuse(A);
}

/** The pattern of AA', or undefined as soon as it is known to have more than `limit` entries off the diagonal. */
export function normalGraphWithin(limit: number, A: CscMatrix, checkpoint?: () => void): Graph | undefined {
  const { rows, colStart } = A;
  const entries = entriesOf(A);
  const { longest, pairs } = cliquesOf(A);
  if (longest * (longest - 1) > limit) return undefined;
  const most = Math.min(limit, pairs, rows * rows);
  const build = (room: number): Graph | number =>
    withSpace(4 * (room + 2 * entries + 4 * rows + A.columns), checkpoint, (space, pace) => {
      const [start, index] = [space.adopt(colStart), space.adopt(A.rowIndex, entries)];
      const pattern = space.create(NormalPattern, rows, start, index, room, most, pace);
      return pattern.entries <= room ? keepGraph(space, pattern.graph) : pattern.entries;
    });
  const first = build(Math.min(most, MOST_UNCOUNTED_ENTRIES + 4 * entries));
  return typeof first !== "number" ? first : first > limit ? undefined : (build(first) as Graph);
}

/** The pattern of [Q A'; A 0]: nodes 0 to n - 1 are the columns of A, and its rows follow. Q holds both triangles. */
export function augmentedGraph(A: CscMatrix, Q?: CscMatrix): Graph {
  const [entries, curved] = [entriesOf(A), entriesOf(Q)];
  return withSpace(4 * (3 * entries + 2 * curved + 3 * A.columns + A.rows), undefined, (space) => {
    const [start, index] = [space.adopt(A.colStart), space.adopt(A.rowIndex, entries)];
    const [hessianStart, partner] = [Q ? space.adopt(Q.colStart) : start, space.adopt((Q ?? A).rowIndex, curved)];
    return keepGraph(space, space.create(AugmentedPattern, A.rows, start, index, hessianStart, partner).graph);
  });
}

export function adoptGraph(space: Space, { size, start, neighbours }: Graph): Adjacency {
  return space.create(Adjacency, space.adopt(start, size + 1), space.adopt(neighbours, start[size]));
}

function keepGraph(space: Space, { size, start, neighbours }: Adjacency): Graph {
  return { size, start: space.keep(start), neighbours: space.keep(neighbours, start[size]) };
}

/** A column of A is a full square in AA'. */
function cliquesOf({ columns, colStart }: CscMatrix): { longest: number; pairs: number } {
  let longest = 0;
  let pairs = 0;
  for (let j = 0; j < columns; j++) {
    const length = colStart[j + 1] - colStart[j];
    if (length > longest) longest = length;
    pairs += length * (length - 1);
  }
  return { longest, pairs };
}

function refuse(A: CscMatrix): never {
  const cause = `With columns of up to ${cliquesOf(A).longest} entries, the normal equations need more than 4 GiB`;
  throw new MehrotraError("too-large", `${cause} to order and factorise. Use augmentedLdl().`);
}
