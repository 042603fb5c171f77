import { type CscMatrix, isDiagonal } from "../data/csc.js";
import { MehrotraError } from "../errors.js";
import type { KKTBackend, KKTContext, KKTEstimate, KKTInfo, KKTMatrices, KKTSolver } from "./contract.js";

export function requireBackend(backend: KKTBackend): void {
  if (typeof backend?.create === "function") return;
  const hint = backend instanceof Promise ? "Await it first." : "Call a factory, such as sparseCholesky().";
  throw new MehrotraError("invalid-option", `kkt must be a backend, with a name and a create method. ${hint}`);
}

export function takes({ hessian = "general" }: KKTBackend, Q: CscMatrix | undefined): boolean {
  return Q === undefined || hessian === "general" || (hessian === "diagonal" && isDiagonal(Q));
}

export function requireSupport(backend: KKTBackend, Q: CscMatrix | undefined): void {
  const { name, hessian } = backend;
  if (takes(backend, Q)) return;
  const limit = hessian === "none" ? "no quadratic objective" : "only a diagonal Q";
  throw new MehrotraError(
    "unsupported",
    `The backend "${name}" takes ${limit}. Use augmentedLdl() or denseCholesky().`,
  );
}

/** `backend.create`, after checking that it takes this Q. */
export function createOn(backend: KKTBackend, matrices: KKTMatrices, context?: KKTContext): KKTSolver {
  requireBackend(backend);
  requireSupport(backend, matrices.Q);
  return backend.create(matrices, context);
}

/** A solver that passes every call on, and has exactly the optional members that `solver` has. */
export class Delegate implements KKTSolver {
  readonly refresh?: () => void;
  readonly escalate?: () => boolean;
  readonly dispose?: () => void;

  constructor(
    private readonly solver: KKTSolver,
    private readonly describe: () => KKTInfo,
  ) {
    this.refresh = solver.refresh?.bind(solver);
    this.escalate = solver.escalate?.bind(solver);
    this.dispose = solver.dispose?.bind(solver);
  }

  factor = (p: Float64Array, d: Float64Array): boolean => this.solver.factor(p, d);

  solve: KKTSolver["solve"] = (rhs, out, tolerance, allowance) => this.solver.solve(rhs, out, tolerance, allowance);

  get info(): KKTInfo {
    return this.describe();
  }
}

/** A copy with a name and a reason. Spreading an object into one with more keys is ten times slower. */
export function described(info: KKTInfo | undefined, name: string, reason: string | undefined): KKTInfo {
  const copy = Object.assign({ name, reason }, info);
  copy.name = name;
  copy.reason = reason;
  return copy;
}

/** An estimate under another name or with another `create`, and so too when it is refined. */
export function passOn(inner: KKTEstimate, name: string, create: (inner: KKTEstimate) => KKTSolver): KKTEstimate {
  const { cost, reason, factorFlops, factorNonzeros } = inner;
  const refine = inner.refine && ((): KKTEstimate => passOn(inner.refine?.() ?? inner, name, create));
  return { cost, reason, name: inner.name ?? name, factorFlops, factorNonzeros, refine, create: () => create(inner) };
}
