import {
  MehrotraError,
  type Prepared,
  type Problem,
  type Solution,
  type SolveOptions,
  type Solver,
} from "@mehrotra/core";
import { Members } from "./members.js";
import { type Attempt, Reduction } from "./reduce.js";

export interface ConflictOptions {
  /** Reduce an infeasible problem's conflict until every member is needed. Default: where the problem is small. */
  readonly minimalConflict?: boolean;
}

export interface ConflictResult {
  /** Infeasible: true where it was shown that without any one member of the conflict, the rest can hold. */
  readonly conflictIsMinimal?: boolean;
}

/** The most rows, columns and entries, in all, of a problem that is small. An LP takes a few solves; others take one a member. */
const SMALL_LINEAR = 5000;
const SMALL_OTHERWISE = 300;
/**
 * Without some of its bounds, an integer search may never end. Unasked, all trials share the first limit.
 * Asked, each has the second.
 */
const ITERATIONS = 20_000;
const ITERATIONS_IF_ASKED = 1_000_000;
const MEMBERS_IN_MESSAGE = 3;

/** The same solver, with the option `minimalConflict`. It is quickest where the solver has `crossover()`. */
export function withConflicts<Options extends object, Result extends object>(
  solver: Solver<Options, Result>,
): Solver<Options & ConflictOptions, Result & ConflictResult> {
  type Given = SolveOptions & Options;
  const explained = (
    problem: Problem,
    run: (options?: Given) => Solution & Result,
    given?: Given & ConflictOptions,
  ): Solution & Result & ConflictResult => {
    const asked = given?.minimalConflict;
    if (asked !== undefined && typeof asked !== "boolean") {
      throw new MehrotraError("invalid-option", "minimalConflict must be true or false.");
    }
    const started = given?.timeLimit === undefined ? 0 : performance.now();
    const solution = run(asked === undefined ? given : ({ ...given, minimalConflict: undefined } as unknown as Given));
    if (solution.status !== "infeasible") return solution;
    const { tolerance, textbook, relaxIntegers, timeLimit = Infinity } = given ?? ({} as Given);
    const integer = relaxIntegers || !problem.integer?.includes(1) ? undefined : problem.integer;
    let spent = 0;
    const attempt: Attempt = (trial, vertex) => {
      const left = timeLimit - (performance.now() - started) / 1000;
      const allowed = asked ? ITERATIONS_IF_ASKED : ITERATIONS - spent;
      if (left <= 0 || allowed <= 0) return undefined;
      const options = { tolerance, maxIterations: trial.integer && allowed, timeLimit: left, vertex };
      const found = solver.solve(trial, options as unknown as Given);
      spent += found.iterations;
      return found;
    };
    return {
      ...solution,
      ...minimise({ ...problem, integer }, solution, attempt, asked ?? (textbook ? false : undefined)),
    };
  };
  return {
    solve: (problem, options) => explained(problem, (rest) => solver.solve(problem, rest), options),
    prepare(problem: Problem): Prepared<Options & ConflictOptions, Result & ConflictResult> {
      const prepared = solver.prepare(problem);
      return {
        get problem(): Problem {
          return prepared.problem;
        },
        update: (changes) => prepared.update(changes),
        solve: (options) => explained(prepared.problem, (rest) => prepared.solve(rest), options),
      };
    },
  };
}

function minimise(
  problem: Problem,
  solution: Solution,
  attempt: Attempt,
  asked?: boolean,
): Partial<Solution> & ConflictResult {
  const { A, integer, cones, quadraticRows } = problem;
  const isLinear = !cones && !quadraticRows;
  if (isLinear && !integer && isPlainlyMinimal(solution)) return { conflictIsMinimal: true };
  const entries = (quadraticRows ?? []).reduce((sum, { values }) => sum + values.length, A.colStart[A.columns]);
  const isSmall = A.rows + A.columns + entries <= (isLinear && !integer ? SMALL_LINEAR : SMALL_OTHERWISE);
  if (!(asked ?? isSmall)) return { conflictIsMinimal: false };
  const members = new Members(problem);
  const reduction = new Reduction(members, solution, attempt);
  if (isLinear && solution.conflict && !reduction.leapToVertex(true)) reduction.leapToVertex(false);
  reduction.filter();
  const { proof, conflict, isMinimal } = reduction;
  // A list that needed no change keeps its proof and its order.
  const listed = members.weightsIn(solution);
  const isSame = conflict.length === listed.size && conflict.every((member) => listed.has(member));
  const isNew = !isSame && (proof !== solution || isMinimal);
  return { ...(isNew && describe(members, conflict, proof)), conflictIsMinimal: isMinimal };
}

/** One row with the bounds of its columns. A proof from one row uses each of them, and so needs each. */
function isPlainlyMinimal({ conflict = [] }: Solution): boolean {
  return conflict.filter(({ kind }) => kind === "row").length === 1;
}

/** Where a search showed the conflict, there is no certificate, and the members weigh the same. */
function describe(members: Members, conflict: readonly number[], proof: Solution): Partial<Solution> {
  const { problem, bounds } = members;
  const { certificate, coneDuals } = proof;
  const weights = members.weightsIn(proof);
  const weightOf = (member: number): number => weights.get(member) ?? Number(!certificate);
  const heaviestFirst = conflict.toSorted((a, b) => weightOf(b) - weightOf(a));
  const sides = heaviestFirst.flatMap((member) =>
    member < bounds.length ? members.side(member, weightOf(member)) : [],
  );
  const conflictingCones = heaviestFirst.flatMap((member) => {
    const index = member - bounds.length;
    const name = problem.cones?.[index]?.name;
    return index < 0 ? [] : { index, ...(name !== undefined && { name }), weight: weightOf(member) };
  });
  const label = (kind: string, { index, name }: { index: number; name?: string }): string =>
    `${kind} ${index}${name === undefined ? "" : ` (${JSON.stringify(name)})`}`;
  const shown = [
    ...sides.map((member) => `${label(member.kind, member)} ${member.side === "lower" ? ">=" : "<="} ${member.bound}`),
    ...conflictingCones.map((cone) => label("cone", cone)),
  ].slice(0, MEMBERS_IN_MESSAGE);
  const rest = conflict.length > shown.length ? ` and ${conflict.length - shown.length} more` : "";
  return {
    message: `No ${certificate ? "" : "integer "}point meets all of: ${shown.join(", ")}${rest}.`,
    conflict: sides,
    ...(certificate && { certificate }),
    ...(problem.cones && { conflictingCones }),
    ...(coneDuals && { coneDuals }),
  };
}
