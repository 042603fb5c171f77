import { type CscMatrix, isDiagonal } from "../data/csc.js";
import { MehrotraError } from "../errors.js";
import type { KKTBackend, KKTContext, KKTInfo, KKTMatrices, KKTSolver } from "./contract.js";

export function requireBackend(backend: KKTBackend): void {
  if (typeof backend?.create === "function") return;
  const hint = backend instanceof Promise ? "Await it first." : "Call a factory, such as sparseCholesky().";
  throw new MehrotraError("invalid-option", `kkt must be a backend, with a name and a create method. ${hint}`);
}

export function requireSupport(backend: KKTBackend, Q: CscMatrix | undefined): void {
  const { name, hessian = "general" } = backend;
  if (Q === undefined || hessian === "general" || (hessian === "diagonal" && isDiagonal(Q))) return;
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
export function delegate(solver: KKTSolver, info: () => KKTInfo): KKTSolver {
  return {
    factor: solver.factor.bind(solver),
    solve: solver.solve.bind(solver),
    refresh: solver.refresh?.bind(solver),
    escalate: solver.escalate?.bind(solver),
    dispose: solver.dispose?.bind(solver),
    get info(): KKTInfo {
      return info();
    },
  };
}
