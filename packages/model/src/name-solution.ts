import { type ConflictMember, MehrotraError, type Problem, type Solution } from "@mehrotra/core";
import type {
  ModelSolution,
  NamedConflictMember,
  Range,
  SearchOutcome,
  Standing,
  VertexOutcome,
} from "./model-solution.js";
import { coneNamesOf, namesOf } from "./names.js";
import { keyed } from "./record.js";

type Ranges = Readonly<Record<keyof Range, Float64Array>>;

/** A solution with whatever crossover or an integer search added, which this package knows by shape alone. */
export interface IndexedSolution extends Solution, VertexOutcome, SearchOutcome {
  readonly conflictIsMinimal?: boolean;
  readonly basis?: { readonly columns: readonly Standing[]; readonly rows: readonly Standing[] };
  readonly sensitivity?: { readonly cost: Ranges; readonly rhs: Ranges };
}

/** The solution of a problem, keyed by that problem's names. */
export function nameSolution<V extends string = string, C extends string = string>(
  problem: Problem,
  solution: IndexedSolution,
): ModelSolution<V, C> {
  const { variables, constraints } = namesOf(problem) as { variables: readonly V[]; constraints: readonly C[] };
  if (solution?.x?.length !== variables.length || solution.rowActivity?.length !== constraints.length) {
    throw new MehrotraError(
      "invalid-option",
      "expected what solve(problem) gives, with this problem's rows and columns",
    );
  }
  const {
    status,
    objective,
    x,
    duals,
    reducedCosts,
    rowActivity,
    certificate,
    conflict,
    basis,
    sensitivity,
    coneDuals,
    conflictingCones,
    ...rest
  } = solution;
  const slack = rowActivity.map((value, i) => Math.min(value - problem.rowLower[i], problem.rowUpper[i] - value));
  const nameMember = ({ kind, index, side, bound, weight }: ConflictMember): NamedConflictMember<V, C> =>
    kind === "row"
      ? { kind: "constraint", name: constraints[index], side, bound, weight }
      : { kind: "variable", name: variables[index], side, bound, weight };

  return {
    status,
    objective,
    values: keyed(variables, x),
    reducedCosts: keyed(variables, reducedCosts),
    duals: keyed(constraints, duals),
    activity: keyed(constraints, rowActivity),
    slack: keyed(constraints, slack),
    ...rest,
    ...(conflict && { conflict: conflict.map(nameMember) }),
    ...(problem.cones && nameCones(problem, solution, variables)),
    ...(certificate && status === "infeasible" && { multipliers: keyed(constraints, certificate) }),
    ...(certificate && status === "unbounded" && { direction: keyed(variables, certificate) }),
    ...(basis && {
      basis: { variables: keyed(variables, basis.columns), constraints: keyed(constraints, basis.rows) },
    }),
    ...(sensitivity && {
      sensitivity: { cost: keyedRanges(variables, sensitivity.cost), rhs: keyedRanges(constraints, sensitivity.rhs) },
    }),
  };
}

function nameCones<V extends string>(
  problem: Problem,
  { coneDuals, conflictingCones }: Solution,
  variables: readonly V[],
): Pick<ModelSolution<V>, "coneDuals" | "conflictingCones"> {
  const { cones = [] } = problem;
  const names = coneNamesOf(problem);
  const byMember = coneDuals?.map((duals, k) =>
    keyed(
      Array.from(cones[k].members, (j) => variables[j]),
      duals,
    ),
  );
  return {
    ...(byMember && { coneDuals: keyed(names, byMember) }),
    ...(conflictingCones && {
      conflictingCones: conflictingCones.map(({ index, weight }) => ({ name: names[index], weight })),
    }),
  };
}

function keyedRanges<Name extends string>(
  names: readonly Name[],
  { value, lower, upper }: Ranges,
): Record<Name, Range> {
  const ranges = names.map((_, k) => ({ value: value[k], lower: lower[k], upper: upper[k] }));
  return keyed(names, ranges);
}
