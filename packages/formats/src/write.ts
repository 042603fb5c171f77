import { type Problem, validateProblem } from "@mehrotra/core";
import { type Warning, Warnings } from "./diagnostics.js";
import { writeLp } from "./lp/write.js";
import { writeMps } from "./mps/write.js";
import { checkChoice } from "./options.js";

export interface WriteResult {
  readonly text: string;
  /** Whatever the format could not carry as it was. */
  readonly warnings: Warning[];
}

/** The text of a free MPS file (QPS, where there is a Hessian) or a CPLEX LP file. Every number reads back exactly. */
export function writeProblem(problem: Problem, format: "mps" | "lp"): WriteResult {
  checkChoice("format", format, ["mps", "lp"]);
  validateProblem(problem);
  const warnings = new Warnings();
  const lines = format === "mps" ? writeMps(problem, warnings) : writeLp(problem, warnings);
  return { text: `${lines.join("\n")}\n`, warnings: warnings.toArray() };
}
