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

/** The fields that are given names. Any other is passed on as it is. */
const BY_INDEX: readonly string[] = [
  "x",
  "duals",
  "reducedCosts",
  "rowActivity",
  "certificate",
  "conflict",
  "basis",
  "sensitivity",
  "coneDuals",
  "conflictingCones",
] satisfies (keyof IndexedSolution)[];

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
  const { status, objective, x, duals, reducedCosts, rowActivity, certificate, conflict, basis, sensitivity } =
    solution;
  const slack = constraints.map((_, i) =>
    Math.min(rowActivity[i] - problem.rowLower[i], problem.rowUpper[i] - rowActivity[i]),
  );
  const nameMember = ({ kind, index, side, bound, weight }: ConflictMember): NamedConflictMember<V, C> =>
    kind === "row"
      ? { kind: "constraint", name: constraints[index], side, bound, weight }
      : { kind: "variable", name: variables[index], side, bound, weight };

  // Spreads would take longer than a small model's iterations.
  const named: Record<string, unknown> = {
    status,
    objective,
    values: keyed(variables, x),
    reducedCosts: keyed(variables, reducedCosts),
    duals: keyed(constraints, duals),
    activity: keyed(constraints, rowActivity),
    slack: keyed(constraints, slack),
  };
  for (const [key, value] of Object.entries(solution)) if (!BY_INDEX.includes(key)) named[key] = value;
  if (conflict) named.conflict = conflict.map(nameMember);
  if (problem.cones) Object.assign(named, nameCones(problem, solution, variables));
  if (certificate && status === "infeasible") named.multipliers = keyed(constraints, certificate);
  if (certificate && status === "unbounded") named.direction = keyed(variables, certificate);
  if (basis) named.basis = { variables: keyed(variables, basis.columns), constraints: keyed(constraints, basis.rows) };
  if (sensitivity) {
    const { cost, rhs } = sensitivity;
    named.sensitivity = { cost: keyedRanges(variables, cost), rhs: keyedRanges(constraints, rhs) };
  }
  return named as unknown as ModelSolution<V, C>;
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
