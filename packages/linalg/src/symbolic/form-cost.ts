import { entriesOf, isDiagonal, type KKTMatrices } from "@mehrotra/core";
import { MOST_NORMAL_ENTRIES } from "../ordering/graph.js";
import { withSpace } from "../ordering/space.js";
import { Lengths } from "./lengths.js";

export type Form = "normal" | "augmented";

export interface FactorSize {
  readonly flops: number;
  readonly nonzeros: number;
}

/** Nanoseconds an iteration, measured on one core. Only their ratios matter. */
const TIME = { flop: 0.07, factorEntry: 14, unknown: 65, product: 1.35, matrixEntry: 12, column: 19 };
/** Up to this order, the zeros in a full triangle cost less than finding them. */
export const SMALL_ORDER = 40;
/** Below this `avoidableShare` the two forms have much the same factor, and the normal equations are the smaller. */
const NOTABLE_SHARE = 0.25;
/** A form is ordered only where its rival costs this many times its least, as ordering takes time too. */
const ROOM_FOR_GAIN = { least: 1.5, augmented: 3 };

/** The time of an iteration in either form, in the units of `KKTEstimate.cost`, from the patterns alone. */
export class FormCosts {
  /** The form that a full triangle would take, and its order. */
  readonly denseForm: Form;
  readonly denseOrder: number;
  private measured: Lengths | undefined;

  constructor(private readonly matrices: KKTMatrices) {
    const { A, Q } = matrices;
    this.denseForm = Q && !isDiagonal(Q) ? "augmented" : "normal";
    this.denseOrder = this.denseForm === "normal" ? A.rows : A.rows + A.columns;
  }

  /** One factorisation of this size, and the solves that go with it. */
  of(form: Form, { flops, nonzeros }: FactorSize): number {
    const { A } = this.matrices;
    const factor = TIME.flop * flops + TIME.factorEntry * nonzeros + TIME.unknown * A.rows;
    if (form === "augmented") return factor + TIME.unknown * A.columns;
    const products = A.rows <= SMALL_ORDER ? entriesOf(A) : this.lengths.products;
    return factor + TIME.product * products + TIME.matrixEntry * entriesOf(A) + TIME.column * A.columns;
  }

  /** No order brings a form's cost below this: the factor holds a clique for the longest column, or all of A and Q. */
  least(form: Form): number {
    const { A, Q } = this.matrices;
    if (form === "normal") return this.of(form, fullFactor(this.lengths.longestColumn));
    const size = A.rows + A.columns;
    const nonzeros = size + entriesOf(A) + (this.denseForm === "normal" ? 0 : entriesOf(Q) / 2);
    return this.of(form, { flops: nonzeros ** 2 / Math.max(size, 1), nonzeros });
  }

  /** What speaks against the normal equations before anything is ordered. */
  get objection(): string | undefined {
    if (this.denseForm === "augmented") return "Q is not diagonal";
    const { longestColumn, avoidableShare } = this.lengths;
    const fills =
      longestColumn ** 2 > 4 * entriesOf(this.matrices.A) ||
      (avoidableShare > 2 * NOTABLE_SHARE && this.least("normal") > 1.3 * this.least("augmented"));
    return fills ? `columns of up to ${longestColumn} entries would fill the normal equations` : undefined;
  }

  /** Why a form has been found the cheaper. */
  reasonFor(form: Form): string {
    if (form === "normal") return "the columns are short enough for the normal equations";
    return this.objection ?? "the normal equations would cost more, or not fit in memory";
  }

  /** Whether a form may beat `rival` by enough to repay its ordering. Without a rival, whether it is a fair first try. */
  isWorthOrdering(form: Form, rival?: number): boolean {
    if (form === "normal" && this.denseForm === "augmented") return false;
    if (rival === undefined) return form === "augmented" || !this.objection;
    if (rival === Infinity) return true;
    if (this.denseOrder <= SMALL_ORDER) return false;
    if (form === this.denseForm) return rival > ROOM_FOR_GAIN.least * this.least(form);
    const share = this.objection ? 1 : this.lengths.avoidableShare;
    // Long columns that are alike make supernodes in the augmented form, which multiplies them many times faster.
    const atStake = Math.max(share > NOTABLE_SHARE ? rival * share : 0, TIME.product * this.lengths.products);
    return Math.min(atStake, rival) > ROOM_FOR_GAIN.augmented * this.least(form);
  }

  /** With more entries than this, AA' would not fit or would cost more than `rival`. */
  mostNormalEntries(rival = Infinity): number {
    return Math.min(Math.floor((2 * rival) / TIME.factorEntry), MOST_NORMAL_ENTRIES);
  }

  private get lengths(): Lengths {
    const { A } = this.matrices;
    this.measured ??= withSpace(4 * (entriesOf(A) + A.rows + A.columns), undefined, (space) => {
      const rowIndex = space.adopt(A.rowIndex, entriesOf(A));
      const { longestColumn, products, avoidableShare } = space.create(
        Lengths,
        A.rows,
        space.adopt(A.colStart),
        rowIndex,
      );
      return { longestColumn, products, avoidableShare };
    });
    return this.measured;
  }
}

export function fullFactor(order: number): FactorSize {
  const nonzeros = (order * (order + 1)) / 2;
  return { flops: (nonzeros * (2 * order + 1)) / 3, nonzeros };
}
