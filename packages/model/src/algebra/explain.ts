import type { ConflictMember, Problem } from "@mehrotra/core";
import { describe } from "../model-error.js";
import type { IndexedSolution } from "../name-solution.js";
import type { Compiler } from "./compiler.js";
import type { Answer, Steps } from "./types.js";

const MEMBERS_IN_MESSAGE = 3;

type Explanation = Partial<Pick<Answer, "message" | "conflict" | "conflictIsMinimal">>;

/**
 * A conflict in the user's own variables and constraints. The solver counts helpers as members that could be dropped,
 * while to the user they always hold. So where there are helpers, a minimal list is tested once more, member by member.
 */
export function* explain(compiler: Compiler, problem: Problem, solution: IndexedSolution): Steps<Explanation> {
  const { variables, constraints } = compiler;
  const own = { column: variables, row: constraints };
  let members = solution.conflict?.filter(({ kind, index }) => index < own[kind].length);
  if (!members) return {};
  let { conflictIsMinimal } = solution;
  const hasHelpers = problem.A.columns > variables.length;
  for (const member of hasHelpers && conflictIsMinimal && members.length > 1 ? members.toReversed() : []) {
    const others: ConflictMember[] = members.filter((other) => other !== member);
    const { status } = yield [only(others, problem, variables.length, constraints.length), constraints];
    if (status === "infeasible") members = others;
    else if (status !== "optimal") conflictIsMinimal = false;
  }
  const conflict = members.map(({ kind, index, side, bound }) => ({ member: own[kind][index], side, bound }));
  const shown = conflict.slice(0, MEMBERS_IN_MESSAGE).map(({ member, side, bound }) => {
    const limit = member.kind === "variable" ? ` ${side === "lower" ? ">=" : "<="} ${bound}` : "";
    return `${member.kind} ${describe(member.name)}${limit}`;
  });
  const rest = conflict.length > shown.length ? ` and ${conflict.length - shown.length} more` : "";
  const point = solution.certificate ? "point" : "integer point";
  return {
    message: `No ${point} meets all of: ${shown.join(", ")}${rest}.`,
    conflict,
    ...(conflictIsMinimal !== undefined && { conflictIsMinimal }),
  };
}

/** The problem of meeting these members and the helpers, which follow the user's own columns and rows. */
function only(members: readonly ConflictMember[], problem: Problem, columns: number, rows: number): Problem {
  const lifted = (bounds: Float64Array, own: number, none: number): Float64Array => bounds.slice().fill(none, 0, own);
  const bounds = {
    column: { lower: lifted(problem.colLower, columns, -Infinity), upper: lifted(problem.colUpper, columns, Infinity) },
    row: { lower: lifted(problem.rowLower, rows, -Infinity), upper: lifted(problem.rowUpper, rows, Infinity) },
  };
  for (const { kind, side, index, bound } of members) bounds[kind][side][index] = bound;
  const { lower: rowLower, upper: rowUpper } = bounds.row;
  const quadraticRows = problem.quadraticRows?.filter(
    ({ row }) => rowLower[row] > -Infinity || rowUpper[row] < Infinity,
  );
  return {
    ...problem,
    objectiveName: "feasibility",
    cost: new Float64Array(problem.cost.length),
    Q: undefined,
    rowLower,
    rowUpper,
    colLower: bounds.column.lower,
    colUpper: bounds.column.upper,
    quadraticRows: quadraticRows?.length ? quadraticRows : undefined,
  };
}
