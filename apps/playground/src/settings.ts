import type { BackendName } from "@mehrotra/batch";
import type { Problem } from "mehrotra";

export interface Settings {
  readonly kkt: BackendName;
  readonly presolve: boolean;
  /** Default: where it is cheap. */
  readonly vertex?: boolean;
  readonly relaxIntegers: boolean;
}

export function isLinear({ Q, cones, quadraticRows }: Problem): boolean {
  return !Q && !cones && !quadraticRows;
}
