import type { KKTBackend } from "@mehrotra/core";
import type { Check, Hessian } from "./checks/check.js";
import { ordinary } from "./checks/shapes.js";
import { wellConditioned } from "./checks/systems.js";

/** Runs a check. Where it fails because the backend takes less of a Q than it declares, the error begins with that. */
export function runCheck(check: Check, backend: KKTBackend): void {
  try {
    check.run(backend);
  } catch (cause) {
    const { hessian = "none" } = check;
    const lesser: Hessian[] = hessian === "general" ? ["diagonal", "none"] : ["none"];
    const most = hessian !== "none" && !solves(backend, hessian) && lesser.find((kind) => solves(backend, kind));
    if (!most) throw cause;
    const easier = most === "none" ? "without a Q" : "with a diagonal Q";
    throw new Error(
      `The backend solves this kind of system ${easier}, but not with a ${hessian} one. If that is meant, it is ` +
        `missing hessian: "${most}" beside its name. ${cause instanceof Error ? cause.message : cause}`,
      { cause },
    );
  }
}

function solves(backend: KKTBackend, hessian: Hessian): boolean {
  try {
    wellConditioned(backend, { name: hessian, hessian, constraints: ordinary });
    return true;
  } catch {
    return false;
  }
}
