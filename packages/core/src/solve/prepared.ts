import { toBounds } from "../data/create-problem.js";
import type { CscMatrix } from "../data/csc.js";
import { requireKnownKeys } from "../data/known-keys.js";
import { show } from "../data/matrix-input.js";
import type { Problem, QuadraticRow } from "../data/problem.js";
import type { Point, Solution } from "../data/solution.js";
import { validateProblem } from "../data/validate.js";
import { toVector } from "../data/vector-input.js";
import { keptArrays } from "../data/vectors.js";
import { MehrotraError } from "../errors.js";
import { Run } from "../ipm/run.js";
import type { SolveOptions } from "../options.js";
import type { Prepared, ProblemUpdate, ResolveOptions } from "../prepared.js";
import { applyScaling } from "../stages/scaling.js";
import { Examiner } from "../verify/examiner.js";
import { Limits } from "./limits.js";
import type { Pipeline } from "./pipeline.js";
import { checkRequest, hasCones, requireConvex } from "./refusals.js";
import { seekOptimum } from "./searches.js";
import { Session, type Stack } from "./session.js";
import { applyRemedies, searchAfresh, solve } from "./solve.js";

const FIELDS = ["offset", "cost", "rowLower", "rowUpper", "colLower", "colUpper", "aValues", "qValues"];

export class PreparedProblem implements Prepared {
  problem: Problem;
  private pipeline: Pipeline | undefined;
  private examiner: Examiner | undefined;
  private run: Run | undefined;
  /** The Q last found convex. */
  private convexQ: CscMatrix | undefined;
  private optimum: Point | undefined;
  private coneDuals: Solution["coneDuals"];
  /** Typical, until a cold solve has been seen. */
  private coldIterations = 20;
  /** The solve under way. */
  private session: Session | undefined;

  constructor(
    private readonly stack: Stack,
    problem: Problem,
    private readonly solveSpecially: (stack: Stack, problem: Problem, options: SolveOptions) => Solution | undefined,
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
    const start = warmStart === true ? this.optimum : checkedStart(warmStart, this.problem);
    // A second solve would overwrite the factor and the iterates of the first.
    if (this.session) {
      throw new MehrotraError(
        "unsupported",
        "This prepared problem is being solved. Prepare a second one to nest solves.",
      );
    }
    const { stack, problem } = this;
    const special = this.solveSpecially(stack, problem, options);
    if (special) return special;
    checkRequest(stack, problem, options);
    const limits = new Limits(options);
    this.session = new Session(stack, this.renewExaminer(limits), options, limits);
    try {
      const solution = solve(this.session, (session) => this.search(session, start));
      if (solution.status === "optimal") this.keepOptimum(solution, start !== undefined);
      return solution;
    } finally {
      this.session = undefined;
    }
  }

  private search(session: Session, start: Point | undefined): void {
    if (this.convexQ !== this.problem.Q) requireConvex(session);
    this.convexQ = this.problem.Q;
    if (session.options.textbook || this.problem.A.columns === 0) {
      searchAfresh(session);
      return;
    }
    const pipeline = this.renewPipeline(session);
    const run = this.renewRun(pipeline.problem);
    const { conic } = session.evidence.examiner;
    const point = start && pipeline.reducePoint(conic?.lift(start, this.coneDuals) ?? start);
    if (point) {
      session.start = "warm";
      seekOptimum(session, pipeline, run, { point, mostIterations: this.coldIterations + 5 });
      if (session.evidence.isSure || (conic && session.evidence.claim)) return;
      session.start = "cold";
    }
    seekOptimum(session, pipeline, run);
    applyRemedies(session, pipeline);
  }

  private keepOptimum({ x, duals, coneDuals, iterations }: Solution, warmStart: boolean): void {
    this.coneDuals = coneDuals;
    if (!warmStart) this.coldIterations = iterations;
    this.optimum ??= { x: new Float64Array(x.length), duals: new Float64Array(duals.length) };
    this.optimum.x.set(x);
    this.optimum.duals.set(duals);
  }

  /** The units stay for as long as the matrices do. */
  private renewExaminer(limits: Limits): Examiner {
    const { examiner } = this;
    const conic = hasCones(this.problem) ? this.stack.restate?.(this.problem, limits, examiner?.conic) : undefined;
    const problem = conic?.problem ?? this.problem;
    if (examiner && hasSameMatrices(examiner.problem, problem)) {
      examiner.load(problem, conic);
      return examiner;
    }
    examiner?.dispose();
    if (conic) {
      // The restated problem may have another pattern.
      this.run?.dispose();
      this.run = undefined;
    }
    this.examiner = new Examiner(problem, conic);
    return this.examiner;
  }

  private renewPipeline(session: Session): Pipeline {
    const { pipeline } = this;
    const { problem } = session;
    const reapplied = pipeline && hasSameMatrices(pipeline.original, problem) ? pipeline.reapply(problem) : undefined;
    if (reapplied) this.pipeline = reapplied;
    else {
      const stages = this.stack.stages.filter((stage) => stage.keepsPattern);
      const isOurs = stages.every(({ apply }) => apply === applyScaling);
      this.pipeline = session.reduce(stages, isOurs ? keptArrays() : undefined);
      pipeline?.dispose();
    }
    return this.pipeline;
  }

  private renewRun(problem: Problem): Run {
    if (this.run) {
      this.run.load(problem);
      return this.run;
    }
    const { kkt, curvature } = this.stack;
    const { A, Q } = problem;
    // The backend gets arrays of its own, into which later values are written.
    const matrices = { A: { ...A, values: A.values.slice() }, ...(Q && { Q: { ...Q, values: Q.values.slice() } }) };
    const context = { checkpoint: (): void => this.session?.limits.checkpoint() };
    this.run = new Run(problem, { kkt, curvature, conic: this.examiner?.conic, context, care: "usual" }, matrices);
    return this.run;
  }
}

function checkedStart(start: false | Point, { A }: Problem): Point | undefined {
  if (start === false) return undefined;
  const fits = (values: Float64Array, length: number): boolean =>
    values instanceof Float64Array && values.length === length && values.every(Number.isFinite);
  if (fits(start?.x, A.columns) && fits(start.duals, A.rows)) return start;
  const point = `${A.columns} finite values in x and ${A.rows} in duals`;
  throw new MehrotraError("invalid-option", `warmStart must be true or false, or a point with ${point}.`);
}

function hasSameMatrices(one: Problem, other: Problem): boolean {
  return one.A === other.A && one.Q === other.Q;
}

/** `structuredClone` would refuse a framework's proxy, and leave arrays in shared memory shared. */
function copyOf(problem: Problem): Problem {
  const { A, Q, cones, quadraticRows, integer, rowNames, colNames } = problem;
  return {
    ...problem,
    cost: new Float64Array(problem.cost),
    A: copyOfMatrix(A),
    rowLower: new Float64Array(problem.rowLower),
    rowUpper: new Float64Array(problem.rowUpper),
    colLower: new Float64Array(problem.colLower),
    colUpper: new Float64Array(problem.colUpper),
    ...(Q && { Q: copyOfMatrix(Q) }),
    ...(cones && { cones: cones.map((cone) => ({ ...cone, members: cone.members.slice() })) }),
    ...(quadraticRows && { quadraticRows: quadraticRows.map(copyOfProducts) }),
    ...(integer && { integer: new Uint8Array(integer) }),
    ...(rowNames && { rowNames: [...rowNames] }),
    ...(colNames && { colNames: [...colNames] }),
  };
}

function copyOfMatrix({ rows, columns, colStart, rowIndex, values }: CscMatrix): CscMatrix {
  return { rows, columns, colStart: colStart.slice(), rowIndex: rowIndex.slice(), values: values.slice() };
}

function copyOfProducts({ row, first, second, values }: QuadraticRow): QuadraticRow {
  return { row, first: first.slice(), second: second.slice(), values: values.slice() };
}

function withValues(matrix: CscMatrix | undefined, given: ArrayLike<number>, label: string): CscMatrix {
  if (!matrix)
    throw new MehrotraError("invalid-problem", `${label} was given, but the problem was prepared without Q.`);
  const values = toVector(given, label);
  const count = matrix.values.length;
  if (values.length === count) return { ...matrix, values };
  throw new MehrotraError("invalid-problem", `${label} has ${values.length} entries, but the pattern has ${count}.`);
}
