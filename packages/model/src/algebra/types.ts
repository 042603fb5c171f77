import type { Problem } from "@mehrotra/core";
import type { Variable } from "../model.js";
import type { ModelSolution, Range, SearchOutcome, Standing, VertexOutcome } from "../model-solution.js";
import type { IndexedSolution } from "../name-solution.js";

/** What `math` and `sum` give: a quantity, or a comparison of quantities. It never changes. */
export interface Expression {
  readonly kind: "expression" | "variable";
}

interface Ref {
  /** Such as `make[chair,3]`. No two variables of a model share one, nor do two constraints. */
  readonly name: string;
  /** Its keys in its family. */
  readonly keys: readonly unknown[];
}

export interface VariableRef extends Expression, Ref {
  readonly kind: "variable";
}

export interface ConstraintRef extends Ref {
  readonly kind: "constraint";
}

export interface ObjectiveRef {
  readonly kind: "objective";
}

/** Call it with keys for one member. As a list it has them all, the last key changing fastest. */
export interface Family<Keys extends readonly unknown[], Member> extends Iterable<Member> {
  (...keys: Keys): Member;
}

/** Strings, numbers or records. A count n stands for 0 to n - 1. */
export type KeySet = number | (Iterable<unknown> & object);
export type KeySets = readonly [KeySet, ...KeySet[]];
/** Numbers are widened, so that `t - 1` is a key too. */
type Widened<Key> = Key extends number ? number : Key;
export type KeysOf<Sets extends KeySets> = {
  -readonly [K in keyof Sets]: Sets[K] extends Iterable<infer Key> ? Widened<Key> : number;
};
export type Rule<Sets extends KeySets, Result> = (...keys: KeysOf<Sets>) => Result;

export interface ObjectiveOptions {
  /** Objectives are met in rising order of this. Default: 1. */
  readonly priority?: number;
  /** How far later objectives may move this one from its optimum. Default: 0. */
  readonly slack?: number;
  /** More slack, as a share of the optimum's size. Default: 0. */
  readonly relativeSlack?: number;
}

/** Solves one problem of a model. Its first rows are these constraints, and any others are helpers. */
export type Run<Result> = (problem: Problem, constraints: readonly ConstraintRef[]) => Result;

/** A model written as algebra. Its methods change it in place. */
export interface AlgebraicModel {
  /** At least 0, with no upper bound, unless it says otherwise. */
  variable(name: string, bounds?: Variable): VariableRef;
  /** One variable for each combination of keys. */
  variables<const Sets extends KeySets>(
    name: string,
    ...setsAndBounds: [...Sets, Variable | Rule<Sets, Variable>]
  ): Family<KeysOf<Sets>, VariableRef>;
  variables<const Sets extends KeySets>(name: string, ...sets: Sets): Family<KeysOf<Sets>, VariableRef>;
  constraint(name: string, comparison: Expression): ConstraintRef;
  /** One constraint for each combination of keys, but for those where the rule gives `false`. */
  constraints<const Sets extends KeySets>(
    name: string,
    ...setsAndRule: [...Sets, Rule<Sets, Expression | false>]
  ): Family<KeysOf<Sets>, ConstraintRef>;
  /** Replaces any objective of the same priority. */
  minimize(objective: Expression | number, options?: ObjectiveOptions): ObjectiveRef;
  maximize(objective: Expression | number, options?: ObjectiveOptions): ObjectiveRef;
  /** What is left out stays. */
  update(variable: VariableRef, bounds: Variable): void;
  update(constraint: ConstraintRef, comparison: Expression): void;
  /** Of the linear term, once every variable is moved to the left side. */
  setCoefficient(where: ConstraintRef | ObjectiveRef, variable: VariableRef, coefficient: number): void;
  /** A removed variable counts as 0 wherever it stands. */
  remove(part: VariableRef | ConstraintRef | ObjectiveRef | Iterable<VariableRef | ConstraintRef>): void;
  /** What `compileModel` gives for this model. */
  toProblem(): Problem;
  /** Solves with a solver of your own, which is called at least once for each objective. */
  solveWith(run: Run<IndexedSolution>): Answer;
  solveWith(run: Run<Promise<IndexedSolution>>): Promise<Answer>;
}

/** One bound that takes part in a conflict. A constraint's is that of its variables, all moved to the left side. */
export interface ConflictingRef {
  readonly member: VariableRef | ConstraintRef;
  readonly side: "lower" | "upper";
  readonly bound: number;
}

type Outcome = "status" | "message" | "objective" | "accuracy" | "iterations" | "backend" | "start";

/** The solution of an algebraic model as it stood. With several objectives, it is that of the last one reached. */
export interface Answer
  extends Pick<ModelSolution, Outcome | "conflictIsMinimal" | "convexShift">,
    VertexOutcome,
    SearchOutcome {
  value(expression: Expression | number): number;
  value(list: Iterable<Expression | number>): number[];
  /** The change in the objective per unit added to a constraint's right side, or to a range's or variable's binding bound. */
  dual(of: ConstraintRef | VariableRef): number;
  /** The distance to the nearer bound; negative beyond it. */
  slack(of: ConstraintRef): number;
  /** With a vertex. */
  basis(of: ConstraintRef | VariableRef): Standing | undefined;
  /** Of a constraint's bound or a variable's cost, where `sensitivity` was asked for. */
  sensitivity(of: ConstraintRef | VariableRef): Range | undefined;
  /** Unbounded: the objective improves without end along this direction. */
  direction(of: VariableRef): number | undefined;
  /** Infeasible: the bounds that cannot all hold, heaviest first. */
  readonly conflict?: readonly ConflictingRef[];
  /** The matrix form, helpers included. */
  readonly compiled: { readonly problem: Problem; readonly solution: IndexedSolution };
}

/** Work that hands out problems and is given their solutions, at once or when a worker is done. */
export type Steps<Result> = Generator<Parameters<Run<unknown>>, Result, IndexedSolution>;
