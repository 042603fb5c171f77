import { type BoundsInput, toBounds, toVector } from "../data/create-problem.js";
import type { CscMatrix } from "../data/csc.js";
import { requireKnownKeys } from "../data/known-keys.js";
import { show } from "../data/matrix-input.js";
import type { Problem } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import { validateProblem } from "../data/validate.js";
import { MehrotraError } from "../errors.js";
import type { KKTMatrices } from "../kkt/contract.js";
import type { SolveOptions } from "../options.js";
import { Pipeline } from "./pipeline.js";
import type { Finding } from "./search.js";
import { createWorkspace, type Session, type Workspace } from "./session.js";
import { type FullStack, requireConvex, solveOnce } from "./solve-once.js";
import { decide, type Reuse } from "./strategy.js";

/** New numbers for a prepared problem. Whatever is left out stays. */
export interface ProblemUpdate {
  readonly offset?: number;
  readonly cost?: ArrayLike<number>;
  readonly rowLower?: BoundsInput;
  readonly rowUpper?: BoundsInput;
  readonly colLower?: BoundsInput;
  readonly colUpper?: BoundsInput;
  /** In the order of `problem.A.values`. */
  readonly aValues?: ArrayLike<number>;
  /** In the order of `problem.Q.values`, which holds both triangles. */
  readonly qValues?: ArrayLike<number>;
}

export interface ResolveOptions {
  /** Start from the latest optimum, and cold if that does not help. `start` in the solution tells which. Default: true. */
  readonly warmStart?: boolean;
}

/** A problem whose ordering, analysis and buffers are kept between solves. */
export interface Prepared<Options extends object = object, Result extends object = object> {
  /** As it now stands. Read it only: changes go through `update`. */
  readonly problem: Problem;
  /** Copies the values in. An invalid update changes nothing. */
  update(changes: ProblemUpdate): void;
  solve(options?: SolveOptions & ResolveOptions & Options): Solution & Result;
}

const FIELDS = ["offset", "cost", "rowLower", "rowUpper", "colLower", "colUpper", "aValues", "qValues"];

export class PreparedProblem implements Prepared {
  problem: Problem;
  private pipeline: Pipeline | undefined;
  private kept: { readonly matrices: KKTMatrices; readonly workspace: Workspace } | undefined;
  /** The Q last found convex. */
  private convexQ: CscMatrix | undefined;
  private optimum: Point | undefined;
  private coldIterations = 0;
  /** The solve under way. */
  private session: Session | undefined;

  constructor(
    private readonly stack: FullStack,
    problem: Problem,
  ) {
    validateProblem(problem);
    this.problem = copyOf(problem);
  }

  update(changes: ProblemUpdate): void {
    requireKnownKeys(changes, FIELDS, "invalid-problem", "field");
    const old = this.problem;
    const { rows, columns } = old.A;
    const bounds = (field: "rowLower" | "rowUpper" | "colLower" | "colUpper", length: number): Float64Array =>
      changes[field] === undefined ? old[field] : toBounds(changes[field], length, field);
    const next: Problem = {
      ...old,
      offset: changes.offset ?? old.offset,
      cost: changes.cost === undefined ? old.cost : toVector(changes.cost, "cost"),
      rowLower: bounds("rowLower", rows),
      rowUpper: bounds("rowUpper", rows),
      colLower: bounds("colLower", columns),
      colUpper: bounds("colUpper", columns),
      ...(changes.aValues !== undefined && { A: withValues(old.A, changes.aValues, "aValues") }),
      ...(changes.qValues !== undefined && { Q: withValues(old.Q, changes.qValues, "qValues") }),
    };
    validateProblem(next);
    this.problem = next;
  }

  solve(given: SolveOptions & ResolveOptions = {}): Solution {
    if (typeof given !== "object" || given === null) {
      throw new MehrotraError("invalid-option", `The options must be an object, but are ${show(given)}.`);
    }
    const { warmStart = true, ...options } = given;
    if (typeof warmStart !== "boolean") throw new MehrotraError("invalid-option", "warmStart must be true or false.");
    // A second solve would overwrite the factor and the iterates of the first.
    if (this.session) {
      throw new MehrotraError(
        "unsupported",
        "This prepared problem is being solved. Prepare a second one to nest solves.",
      );
    }
    const solution = solveOnce(this.stack, this.problem, options, (session) => this.search(session, warmStart));
    if (solution.status === "optimal") {
      if (!warmStart || !this.optimum) this.coldIterations = solution.iterations;
      this.optimum = { x: solution.x.slice(), duals: solution.duals.slice() };
    }
    return solution;
  }

  private search(session: Session, warmStart: boolean): Finding | undefined {
    this.session = session;
    try {
      if (this.convexQ !== this.problem.Q) requireConvex(session);
      this.convexQ = this.problem.Q;
      return decide(session, session.options.textbook ? undefined : this.reuse(session, warmStart));
    } finally {
      this.session = undefined;
    }
  }

  private reuse(session: Session, warmStart: boolean): Reuse {
    const { problem, stack, optimum } = this;
    const before = this.pipeline;
    const hasSameMatrices = before?.original.A === problem.A && before.original.Q === problem.Q;
    const stages = stack.stages.filter((stage) => stage.keepsPattern);
    const pipeline = (hasSameMatrices && before.reapply(problem)) || Pipeline.apply(problem, stages, session.context);
    const { A, Q } = pipeline.problem;

    if (this.kept === undefined) {
      // The backend gets arrays of its own, into which later values are written.
      const matrices = { A: { ...A, values: A.values.slice() }, Q: Q && { ...Q, values: Q.values.slice() } };
      const context = { checkpoint: (): void => this.session?.limits.checkpoint() };
      this.kept = { matrices, workspace: createWorkspace(stack.kkt, matrices, context) };
    } else if (A !== before?.problem.A || Q !== before?.problem.Q) {
      this.kept.matrices.A.values.set(A.values);
      if (Q) this.kept.matrices.Q?.values.set(Q.values);
      this.kept.workspace.solver.refresh();
    }
    this.pipeline = pipeline;
    const warm = warmStart && optimum ? { point: optimum, mostIterations: this.coldIterations + 5 } : undefined;
    return { pipeline, workspace: this.kept.workspace, warm };
  }
}

/** `structuredClone` would refuse a framework's proxy, and leave arrays in shared memory shared. */
function copyOf(problem: Problem): Problem {
  const { A, Q, integer, rowNames, colNames } = problem;
  return {
    ...problem,
    cost: new Float64Array(problem.cost),
    A: copyOfMatrix(A),
    rowLower: new Float64Array(problem.rowLower),
    rowUpper: new Float64Array(problem.rowUpper),
    colLower: new Float64Array(problem.colLower),
    colUpper: new Float64Array(problem.colUpper),
    ...(Q && { Q: copyOfMatrix(Q) }),
    ...(integer && { integer: new Uint8Array(integer) }),
    ...(rowNames && { rowNames: [...rowNames] }),
    ...(colNames && { colNames: [...colNames] }),
  };
}

function copyOfMatrix({ rows, columns, colStart, rowIndex, values }: CscMatrix): CscMatrix {
  return { rows, columns, colStart: colStart.slice(), rowIndex: rowIndex.slice(), values: values.slice() };
}

function withValues(matrix: CscMatrix | undefined, given: ArrayLike<number>, label: string): CscMatrix {
  if (!matrix)
    throw new MehrotraError("invalid-problem", `${label} was given, but the problem was prepared without Q.`);
  const values = toVector(given, label);
  const count = matrix.values.length;
  if (values.length === count) return { ...matrix, values };
  throw new MehrotraError("invalid-problem", `${label} has ${values.length} entries, but the pattern has ${count}.`);
}
