import { MehrotraError } from "mehrotra";
import { show, unsupported } from "../input.js";
import { Model } from "./model.js";
import type { Variable } from "./parts.js";
import type { ModelDefinition } from "./types.js";

/** The model in the text form that `readText` reads. */
export function writeText(definition: ModelDefinition): string {
  const { variables, constraints, isMinimization } = new Model().loadJson(definition);
  if (constraints.some(({ relaxation }) => relaxation)) unsupported("A soft constraint", "The text form has none.");
  const names = plainNames(variables);
  const sum = (terms: Iterable<readonly [Variable, number]>): string =>
    Array.from(terms, ([variable, value]) => ` ${value} ${names.get(variable)}`).join("");
  const rows = constraints.flatMap(({ coefficients, lower, upper }) => {
    const sides = lower === upper ? [["=", lower] as const] : [[">=", lower] as const, ["<=", upper] as const];
    return sides.filter(([, side]) => Number.isFinite(side)).map((side) => `${sum(coefficients)} ${side.join(" ")};\n`);
  });
  const declare = (kind: string, isOne: (variable: Variable) => unknown): string => {
    const lines = variables.filter(isOne).map((variable) => `${kind} ${names.get(variable)};\n`);
    return lines.length > 0 ? `\n\n${lines.join("")}` : "";
  };
  const objective = sum(variables.filter(({ cost }) => cost !== 0).map((variable) => [variable, variable.cost]));
  return [
    `${isMinimization ? "min" : "max"}:${objective};\n\n${rows.join("")}`,
    declare("int", ({ isInteger, upper }) => isInteger && upper !== 1),
    declare("bin", ({ upper }) => upper === 1),
    declare("unrestricted", ({ lower }) => lower < 0),
  ].join("");
}

function plainNames(variables: readonly Variable[]): Map<Variable, string> {
  const owners = new Map<string, Variable>();
  for (const variable of variables) {
    const name = variable.id.replace(/[^\w[{}/.&#$%~'@^]/g, "_").replace(/^(?![a-z_])/i, "_");
    const other = owners.get(name)?.id;
    if (other !== undefined) {
      throw new MehrotraError("invalid-model", `${show(other)} and ${show(variable.id)} are both ${name} in text.`);
    }
    owners.set(name, variable);
  }
  return new Map(Array.from(owners, ([name, variable]) => [variable, name]));
}
