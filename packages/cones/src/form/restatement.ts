import {
  type Cone,
  type ConePairs,
  type ConicForm,
  type CscMatrix,
  describe,
  describeCone,
  type Measured,
  type Point,
  type Problem,
  type Proof,
  type Solution,
} from "@mehrotra/core";
import { headsOf, shortfall } from "../geometry.js";
import { JoinedPairs } from "../method/pairs.js";
import { prove } from "../verify/proofs.js";
import { Builder } from "./builder.js";
import { lift } from "./lift.js";
import { addQuadraticRows, evaluate, type RowCone } from "./quadratic-rows.js";
import { restore } from "./restore.js";
import { conicUnits } from "./units.js";

/** How far a gradient may be from its multiplier where the method could not centre its last point. */
const OFF_CENTRE = 1e-3;
/** The part of the objective that any one head with a cost is taken to have a say in. */
const COST_SHARE = 0.01;

/** A `Restated` problem, with all that core asks of it. */
export class Restatement implements ConicForm {
  readonly problem: Problem;
  readonly cones: readonly Cone[];
  readonly units: Float64Array;
  readonly dualLeeway: number;
  readonly rowCones: readonly RowCone[];
  readonly definitions: readonly number[];
  /** False where time ran out in a factorisation, which leaves a relaxation. */
  private isWhole = true;
  private readonly values: Float64Array;

  constructor(
    readonly original: Problem,
    limits: { expired(): boolean },
    earlier?: Restatement,
  ) {
    const builder = new Builder(original);
    const expired = (): boolean => {
      this.isWhole = !limits.expired();
      return !this.isWhole;
    };
    this.rowCones = addQuadraticRows(builder, original, expired, earlier?.isWhole ? earlier.rowCones : []);
    // At the tip of a cone, the row that states it has no gradient.
    this.dualLeeway = this.rowCones.reduce((most, { heads }) => Math.max(most, heads ? Infinity : OFF_CENTRE), 0);
    this.definitions = builder.definitions;
    const problem = builder.build();
    const same = earlier && earlier.original.Q === original.Q && areEqual(earlier.problem.A, problem.A) && earlier;
    this.problem = same ? { ...problem, A: same.problem.A, Q: same.problem.Q } : problem;
    this.units = same ? same.units : conicUnits(problem);
    this.cones = builder.cones;
    this.values = new Float64Array(problem.A.columns);
  }

  standardise(model: Problem): Problem {
    return new Builder(model).build();
  }

  pairsOf(problem: Problem): ConePairs {
    return new JoinedPairs(problem, this.rowCones.length > 0);
  }

  enter(x: Float64Array): void {
    for (const cone of this.cones) {
      const lack = this.shortfall(cone, cone.members, x, 0);
      for (let l = 0; lack > 0 && l < headsOf(cone); l++) x[cone.members[l]] += lack * this.units[cone.members[l]];
    }
  }

  measure(point: Measured): void {
    const { original, problem, units, values, rowCones } = this;
    const { value, multiplier, terms, amount } = point;
    const sense = problem.sense === "maximize" ? -1 : 1;
    let gap = 0;
    let repricing = 0;
    let worst = 0;
    this.cones.forEach((cone, c) => {
      const { members } = cone;
      const heads = headsOf(cone);
      const dualLack = Math.max(this.shortfall(cone, members, multiplier, sense), 0);
      let product = 0;
      for (let l = 0; l < members.length; l++) {
        const j = members[l];
        const excess = l < heads ? (sense * dualLack) / units[j] : 0;
        product += (multiplier[j] + excess) * value[j];
        multiplier[j] = -excess;
        if (problem.cost[j] !== 0) repricing = Math.max(repricing, Math.abs(excess) / terms[j]);
      }
      gap += Math.abs(product);

      const given = original.cones?.[c];
      let violation = 0;
      if (given) {
        const lack = this.shortfall(given, members, value, 0);
        violation = lack / (amount + Math.min(Math.abs(values[0]), Math.abs(values[heads - 1])));
      } else {
        const { products, sign, squares, size } = rowCones[c - this.cones.length + rowCones.length];
        const at = problem.A.columns + products.row;
        const [sum, largest] = evaluate(products, value);
        const activity = value[at] + sum - (squares ? sign * size * value[members[0]] : 0);
        const bound = (sign > 0 ? original.rowUpper : original.rowLower)[products.row];
        const floor = squares ? amount * units[at] : amount * amount * units[members[0]] * units[members[heads - 1]];
        violation = (sign * (activity - bound)) / (Math.max(largest, Math.abs(sum), terms[at]) + floor);
      }
      if (violation <= worst) return;
      worst = violation;
      point.worstPrimal = members[0];
    });
    // A head whose cost would have to change visibly is not excused by a small value, nor by a unit that is too small.
    point.coneGap = gap + COST_SHARE * repricing * Math.abs(point.objective);
    point.coneViolation = worst;
  }

  prove(status: "infeasible" | "unbounded", find: (linear: Problem) => Proof | undefined): Proof | undefined {
    return this.isWhole ? prove(this.problem, this.units, status === "unbounded", find) : undefined;
  }

  lift(point: Point, coneDuals?: readonly ArrayLike<number>[], isProof = false): Point {
    return lift(this, point, coneDuals, isProof);
  }

  restore(solution: Solution): Solution {
    return restore(this, solution);
  }

  describe(at: number): string | undefined {
    const { original, problem, cones, rowCones } = this;
    const row = at - problem.A.columns;
    const column = row < 0 ? at : original.A.columns + this.definitions.indexOf(row);
    const c = row >= 0 && row < original.A.rows ? -1 : cones.findIndex(({ members }) => members.includes(column));
    const rowCone = rowCones[c - cones.length + rowCones.length];
    if (c < 0) return row < 0 ? undefined : describe(original, "row", row);
    return rowCone ? describe(original, "row", rowCone.products.row) : describeCone(original, c);
  }

  /** In the units of the columns `like`: of values, or with a sense, of multipliers. They are left in `values`. */
  private shortfall(cone: Cone, like: Int32Array, vector: Float64Array, sense: number): number {
    const { units, values } = this;
    const { members } = cone;
    for (let l = 0; l < members.length; l++) {
      values[l] = sense === 0 ? vector[members[l]] / units[like[l]] : sense * vector[members[l]] * units[like[l]];
    }
    return shortfall(cone, values);
  }
}

function areEqual(one: CscMatrix, other: CscMatrix): boolean {
  return (["colStart", "rowIndex", "values"] as const).every(
    (part) => one[part].length === other[part].length && one[part].every((entry, k) => entry === other[part][k]),
  );
}
