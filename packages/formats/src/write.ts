import { type Problem, validateProblem } from "@mehrotra/core";
import { writeCbf } from "./cbf/write.js";
import { type Warning, Warnings } from "./diagnostics.js";
import { writeLp } from "./lp/write.js";
import { writeMps } from "./mps/write.js";
import { checkChoice } from "./options.js";

export interface WriteResult {
  readonly text: string;
  /** Whatever the format could not carry as it was. */
  readonly warnings: Warning[];
}

const WRITERS = { mps: writeMps, lp: writeLp, cbf: writeCbf };

/** The text of a free MPS file (QPS, where there is a Hessian), a CPLEX LP file or a CBF file. Every number reads back exactly. */
export function writeProblem(problem: Problem, format: "mps" | "lp" | "cbf"): WriteResult {
  checkChoice("format", format, Object.keys(WRITERS));
  validateProblem(problem);
  const warnings = new Warnings();
  const lines = WRITERS[format](problem, warnings);
  return { text: `${lines.join("\n")}\n`, warnings: warnings.toArray() };
}
