import {
  adoptMatrix,
  type CscMatrix,
  defaultHeap,
  entriesOf,
  type Problem,
  type Reduction,
  Space,
  type Sparse,
  type StageContext,
} from "@mehrotra/core";
import { Remainder } from "./compact.js";
import { program } from "./generated/program.js";
import { Postsolver } from "./postsolve.js";
import { IN_CONE, Workspace } from "./workspace.js";

/** Room for the entries that substitutions add. Each of them uses up a row. */
const FILL_PER_ROW = 8;
/** Wasm memory is held until the answer is back. On more than this, JavaScript has time to become nearly as quick. */
const MOST_WASM_BYTES = 2 ** 25;

/** Applies `rules` to the problem in a workspace. They return whether they have removed anything. */
export function reduceWith(
  problem: Problem,
  context: StageContext,
  rules: (work: Workspace, space: Space) => boolean,
): Reduction | undefined {
  const { A, Q, cones } = problem;
  const entries = entriesOf(A);
  const capacity = entries + Math.min(entries, FILL_PER_ROW * A.rows);
  const bytes = 12 * entries + 44 * capacity + 24 * entriesOf(Q) + 256 * (A.rows + A.columns);
  const space = new Space(program, bytes, context, bytes <= MOST_WASM_BYTES ? defaultHeap : null);
  let reduction: Reduction | undefined;
  try {
    const work = space.create(Workspace, adoptMatrix(space, A), adoptMatrix(space, Q), capacity, context);
    work.cost.set(problem.cost);
    work.rowLower.set(problem.rowLower);
    work.rowUpper.set(problem.rowUpper);
    work.colLower.set(problem.colLower);
    work.colUpper.set(problem.colUpper);
    work.offset = problem.offset;
    if (cones) for (const { members } of cones) for (const j of members) work.quadratic[j] = IN_CONE;
    work.dropFarBounds();
    if (rules(work, space)) reduction = reductionOf(space, work, cones);
    return reduction;
  } finally {
    if (!reduction) space.release();
  }
}

function reductionOf(space: Space, work: Workspace, cones: Problem["cones"]): Reduction | undefined {
  const left = space.create(Remainder, work);
  if (left.hasOverflowed) return undefined;
  const problem: Problem = {
    sense: "minimize",
    offset: work.offset,
    cost: space.keep(left.cost),
    Q: entriesOf(left.Q) > 0 ? keepMatrix(space, left.Q) : undefined,
    A: keepMatrix(space, left.A),
    cones: cones?.map(({ kind, members }) => ({ kind, members: members.map((j) => left.place[j]) })),
    rowLower: space.keep(left.rowLower),
    rowUpper: space.keep(left.rowUpper),
    colLower: space.keep(left.colLower),
    colUpper: space.keep(left.colUpper),
  };
  const postsolver = space.create(Postsolver, work);
  const { x, y } = postsolver.answer;

  function restore(weight: number, primal: Float64Array | undefined, dual: Float64Array | undefined): void {
    space.requireHeld();
    primal ? x.set(primal) : x.fill(0);
    dual ? y.set(dual) : y.fill(0);
    postsolver.restore(weight);
  }

  return {
    problem,
    restorePoint(point) {
      restore(1, point.x, point.duals);
      return { x: x.slice(), duals: y.slice() };
    },
    restoreFarkas(multipliers) {
      restore(0, undefined, multipliers);
      return y.slice();
    },
    restoreRay(direction) {
      restore(0, direction, undefined);
      return x.slice();
    },
    dispose: () => space.release(),
  };
}

function keepMatrix(space: Space, { rows, columns, colStart, rowIndex, values }: Sparse): CscMatrix {
  const entries = colStart[columns];
  return {
    rows,
    columns,
    colStart: space.keep(colStart),
    rowIndex: space.keep(rowIndex, entries),
    values: space.keep(values, entries),
  };
}
