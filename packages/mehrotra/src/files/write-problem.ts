import { MehrotraError, type Problem, validateProblem } from "@mehrotra/core";
import { type Warning, type WriteResult, writeProblem as writeMatrixFormat } from "@mehrotra/formats";
import { type AlgebraicModel, compileModel, isModel, type Model, toModel } from "@mehrotra/model";
import { toJson } from "./json.js";

/** The text of a model file. Every number reads back exactly, and every changed name is in the warnings. */
export function writeProblem<V extends string, C extends string = never>(
  input: Problem | Model<V, C> | AlgebraicModel,
  format: "mps" | "lp" | "cbf" | "json",
): WriteResult {
  const problem = isModel(input) ? compileModel(input as Model) : (input as Problem);
  if (format === "mps" || format === "lp" || format === "cbf") return writeMatrixFormat(problem, format);
  if (format !== "json")
    throw new MehrotraError("invalid-option", `unknown format ${toJson(format)}: use mps, lp, cbf, json`);
  validateProblem(problem);
  return {
    text: `${layOut(toModel(problem), "")}\n`,
    warnings: [
      ...repeatedNames(problem.rowNames, "row"),
      ...repeatedNames(problem.colNames, "column"),
      ...repeatedNames(
        problem.cones?.flatMap(({ name }) => name ?? []),
        "cone",
      ),
    ],
  };
}

/** One line for each term of the objective, each variable and each constraint. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null || indent.length > 2) return toJson(value);
  const inner = `${indent}  `;
  const list = Array.isArray(value);
  const lines = Object.entries(value).map(
    ([key, item]) => `${inner}${list ? "" : `${toJson(key)}: `}${layOut(item, inner)}`,
  );
  if (lines.length === 0) return toJson(value);
  return `${list ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${list ? "]" : "}"}`;
}

function repeatedNames(names: readonly string[] = [], kind: string): Warning[] {
  const repeats = names.length - new Set(names).size;
  if (repeats === 0) return [];
  return [{ code: "renamed", message: `repeated ${kind} names get a suffix such as "_2": ${repeats} in all` }];
}
