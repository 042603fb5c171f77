import type { ConicForm } from "../conic.js";
import type { Curvature } from "../curvature.js";
import type { Problem } from "../data/problem.js";
import type { Point } from "../data/solution.js";
import { program } from "../generated/program.js";
import type { Care } from "../kkt/care.js";
import type { KKTBackend, KKTContext, KKTMatrices } from "../kkt/contract.js";
import { Equations } from "../kkt/equations.js";
import { GuardedSolver } from "../kkt/guarded-solver.js";
import { LinearSystem } from "../kkt/linear-system.js";
import { MOST_STEPS } from "../kkt/refinement.js";
import { PrecisePosition } from "../precise/position.js";
import { bytesOf, copy, loadProblem, loadVectors } from "../runtime/load.js";
import { Space } from "../runtime/space.js";
import { correctorBudget } from "./correctors.js";
import { Face } from "./face.js";
import { Form } from "./form.js";
import { Iterate } from "./iterate.js";
import type { ConePairs } from "./pairs.js";
import { polish } from "./polish.js";
import { Position } from "./position.js";
import { PredictorCorrector } from "./predictor-corrector.js";
import { Progress } from "./progress.js";
import { StartingPoint } from "./starting-point.js";
import { Unjammer } from "./unjam.js";

/** A bound on the vectors of length n + m that a run takes, with two bounds on every variable. */
const VECTORS = 68 + 2 * MOST_STEPS;

export interface RunSettings {
  readonly kkt: KKTBackend;
  readonly care: Care;
  readonly context: KKTContext;
  readonly curvature?: Curvature;
  readonly conic?: ConicForm;
  readonly textbook?: boolean;
}

/** The method set up on one problem: its memory, its backend's solver and its iterate. */
export class Run {
  readonly solver: GuardedSolver;
  readonly cones: ConePairs | undefined;
  form!: Form;
  position!: Position;
  method!: PredictorCorrector;
  progress!: Progress;
  private system!: LinearSystem;
  private startingPoint!: StartingPoint;
  private face!: Face;
  private kept!: Iterate;
  private candidate!: Point;
  private unjammer: Unjammer | undefined;
  private steps = 0;
  private firstWeight = 0;
  private readonly space: Space;

  /** The backend is given `matrices`, into which `load` writes later values. */
  constructor(
    public problem: Problem,
    private readonly settings: RunSettings,
    private readonly matrices: KKTMatrices = problem.Q ? { A: problem.A, Q: problem.Q } : { A: problem.A },
  ) {
    const cones = problem.cones && settings.conic?.pairsOf(problem);
    if (cones) this.matrices = { ...matrices, A: { ...cones.A, values: cones.A.values.slice() } };
    this.cones = cones;
    this.solver = new GuardedSolver(settings.kkt, this.matrices, settings.context);
    const forCones = cones ? cones.bytes + bytesOf({ ...problem, A: cones.A }) : 0;
    this.space = new Space(program, bytesOf(problem) + forCones + 8 * VECTORS * (problem.A.rows + problem.A.columns));
    this.build();
  }

  get care(): Care {
    return this.settings.care;
  }

  /** Takes a problem of the same pattern, or with cones one of the same matrices. */
  load(problem: Problem): void {
    const { data } = this.form;
    const { A, Q } = problem;
    if (A !== this.problem.A || Q !== this.problem.Q) {
      for (const values of [data.A.values, this.matrices.A.values]) copy(values, A.values);
      if (Q && this.matrices.Q) for (const values of [data.Q.values, this.matrices.Q.values]) copy(values, Q.values);
      this.solver.refresh();
    }
    this.problem = problem;
    loadVectors(data, problem);
    if (this.form.refresh()) this.position.load(problem);
    else this.build();
  }

  /** From an earlier solution, or else from Mehrotra's point. */
  start(earlier?: Point): void {
    const { form, system, position, startingPoint, cones } = this;
    const { point, residuals } = position;
    const { care, textbook } = this.settings;
    system.regularisation.reset();
    cones?.reset();
    if (care === "sturdy") this.solver.escalate();
    if (earlier) {
      point.v.set(earlier.x);
      point.y.set(earlier.duals);
      position.evaluate();
      startingPoint.takeEarlier(residuals);
      cones?.survey(point.y);
    } else {
      const work = this.method.predictor.v;
      startingPoint.posePrimal();
      system.regularisation.unit = form.magnitudes.price / form.magnitudes.amount;
      system.factor();
      system.solve(work);
      startingPoint.takePrimal(work);
      position.evaluate();
      startingPoint.poseDual(residuals.gradient);
      system.solve(work);
      cones?.survey(work.subarray(form.n));
      startingPoint.takeDual(work, residuals.gradient);
    }
    cones?.enter(startingPoint.primalShift, startingPoint.dualShift);
    position.update();
    this.progress = new Progress(form, residuals, care === "precise");
    this.unjammer = textbook ? undefined : new Unjammer();
    this.steps = 0;
    this.firstWeight = position.weight;
  }

  step(): void {
    if (this.steps++ > 0 && this.unjammer?.after(this.method, this.position)) {
      this.position.update();
      this.progress.forget();
    }
    // Were the unit to fall as x drifts along a flat direction, nothing would stop the drift. A precise run may need to.
    this.system.regularisation.unit = Math.max(this.position.weight, this.care === "precise" ? 0 : this.firstWeight);
    this.method.step();
    this.progress.update();
  }

  /** The iterate, put within its bounds. The arrays hold until the next call of this or of `polished`. */
  current(): Point {
    this.face.take(this.position.point);
    this.face.project();
    return this.candidate;
  }

  /** The optimum of the face that the iterate is heading for, if that is an optimum of the problem. */
  polished(tolerance: number): Point | undefined {
    const { face, method } = this;
    if (this.steps === 0 || this.cones) return undefined;
    face.guess(this.position.point, method.direction, method.lengths.primal, method.lengths.dual);
    if (!polish(face, this.system, method.predictor.v, tolerance, this.problem.Q !== undefined)) return undefined;
    face.project();
    return this.candidate;
  }

  /** Keeps the iterate, for `remembered` to put within its bounds. */
  remember(): void {
    this.kept.take(this.position.point);
  }

  remembered(): Point {
    this.face.take(this.kept);
    this.face.project();
    return this.candidate;
  }

  dispose(): void {
    this.space.release();
    this.solver.dispose();
  }

  private build(): void {
    const { space, problem, cones } = this;
    const { care, curvature, textbook } = this.settings;
    const isPrecise = care === "precise";
    space.clear();
    const data = loadProblem(space, problem);
    const form = space.create(Form, data, isPrecise);
    form.pairs += cones?.size ?? 0;
    form.degree += cones?.degree ?? 0;
    const scaled = cones ? loadProblem(space, { ...problem, A: cones.A }) : data;
    const equations = space.create(Equations, scaled);
    this.form = form;
    this.system = new LinearSystem(space, this.solver, equations, form.n, care);
    this.position = new (isPrecise ? PrecisePosition : Position)(space, form, problem, curvature, isPrecise);
    this.attachCones(equations, scaled.A.values);
    const correctors = (): number => (textbook ? 0 : correctorBudget(this.solver.info));
    this.method = new PredictorCorrector(space, form, this.system, this.position, correctors);
    this.startingPoint = space.create(StartingPoint, form, equations, this.position.point);
    this.face = space.create(Face, form, equations);
    this.kept = space.create(Iterate, form);
    this.candidate = { x: this.face.v.subarray(0, form.n), duals: this.face.y };
  }

  private attachCones(equations: Equations, values: Float64Array): void {
    const { space, position, cones, form } = this;
    const refresh = (): void => {
      this.matrices.A.values.set(values);
      this.solver.refresh();
    };
    position.cones = cones;
    cones?.attach({ space, position, equations, first: form.index.length, values, refresh });
  }
}
