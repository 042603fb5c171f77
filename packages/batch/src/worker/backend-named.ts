import { augmentedLdl, denseCholesky, type KKTBackend, sparseCholesky } from "mehrotra";
import { invalidOption } from "../options.js";

/** Undefined leaves the choice to the default stack. */
export async function backendNamed(name: string, threads?: number): Promise<KKTBackend | undefined> {
  if (threads !== undefined && name !== "parallel") throw invalidOption('threads needs kkt: "parallel".');
  switch (name) {
    case "auto":
      return undefined;
    case "dense":
      return denseCholesky();
    case "sparse":
      return sparseCholesky();
    case "ldl":
      return augmentedLdl();
    default:
      throw invalidOption(`kkt must be "auto", "dense", "sparse", "ldl" or "parallel", not ${JSON.stringify(name)}.`);
  }
}
