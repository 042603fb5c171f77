import type { Int, Real } from "@mehrotra/core";
import { Answer, reducedCost } from "./answer.js";
import { undoTightening } from "./implied-bounds.js";
import type { Lines } from "./lines.js";
import { undoSendingAway } from "./rules/dominated-column.js";
import { undoRowMerge } from "./rules/duplicate-row.js";
import { undoFixing } from "./rules/fixed-column.js";
import { undoForcing } from "./rules/forcing-row.js";
import { undoColumnMerge } from "./rules/parallel-column.js";
import { FIXED, FORCED, MERGED_ROWS, SENT_AWAY, SUBSTITUTED, TIGHTENED } from "./steps.js";
import { undoSubstitution } from "./substitute.js";
import type { Workspace } from "./workspace.js";

/** Turns an answer to what is left in the workspace into one to the problem that it began with. */
export class Postsolver {
  readonly answer: Answer;
  private readonly work: Workspace;

  constructor(work: Workspace) {
    this.work = work;
    this.answer = new Answer(work.rows.count, work.columns.count);
  }

  /** The caller has put the reduced answer at the front of `answer.x` and `answer.y`. */
  restore(weight: Real): void {
    const { work, answer } = this;
    const { columns } = work;
    answer.weight = weight;
    spread(answer.x, columns);
    spread(answer.y, work.rows);
    for (let j = 0; j < columns.count; j++) answer.z[j] = columns.removed[j] ? 0 : reducedCost(work, j, answer);
    for (let step = work.steps.count - 1; step >= 0; step--) this.undo(step);
  }

  private undo(step: Int): void {
    const { work, answer } = this;
    const { indices, numbers } = work.steps;
    const kind = work.steps.kind[step];
    const first = indices[2 * step];
    const second = indices[2 * step + 1];
    const a = numbers[3 * step];
    const b = numbers[3 * step + 1];
    const c = numbers[3 * step + 2];
    if (kind === FIXED) undoFixing(work, answer, first, a);
    else if (kind === TIGHTENED) undoTightening(work, answer, first, second, a, b > 0, c > 0);
    else if (kind === FORCED) undoForcing(work, answer, first, a);
    else if (kind === SUBSTITUTED) undoSubstitution(work, answer, first, second, a, b);
    else if (kind === SENT_AWAY) undoSendingAway(work, answer, first, a);
    else if (kind === MERGED_ROWS) undoRowMerge(answer, first, second, a, b > 0, c > 0);
    else undoColumnMerge(work, answer, first, second, a, b, c);
  }
}

function spread(values: Float64Array, lines: Lines): void {
  for (let line = lines.count - 1, from = lines.remaining; line >= 0; line--) {
    values[line] = lines.removed[line] ? 0 : values[--from];
  }
}
