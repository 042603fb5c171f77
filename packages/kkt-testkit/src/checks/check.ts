import type { KKTBackend } from "@mehrotra/core";

export type Hessian = NonNullable<KKTBackend["hessian"]>;

export interface Check {
  readonly name: string;
  /** The kind of Q that it passes to the backend. Default: "none". */
  readonly hessian?: Hessian;
  /** Throws an error that says what is wrong. */
  run(backend: KKTBackend): void;
}

const GENERALITY: readonly Hessian[] = ["none", "diagonal", "general"];

export function appliesTo(check: Check, backend: KKTBackend): boolean {
  return GENERALITY.indexOf(check.hessian ?? "none") <= GENERALITY.indexOf(backend.hessian ?? "general");
}
