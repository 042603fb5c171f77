import { MehrotraError } from "mehrotra";
import { show } from "../input.js";
import type { ConstraintBound, ModelDefinition } from "./types.js";

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const TERM = new RegExp(String.raw`\s*([+-]?)\s*(${NUMBER})?\s*\*?\s*([\p{L}_][^\s+*<>=:,-]*)\s*`, "iuy");
const OBJECTIVE = /^(max|min)(?:imi[sz]e)?\s*:(.*)$/is;
const CONSTRAINT = new RegExp(String.raw`^(?:[^:]*:)?([^<>=]*)(<=|>=|=)\s*([+-]?${NUMBER})$`, "i");
const DECLARATION = /^(int|bin|unrestricted)[a-z]*\s+([^<>=]+)$/i;
const RELATIONS: Record<string, keyof ConstraintBound> = { "<=": "max", ">=": "min", "=": "equal" };
const FIELDS = { int: "ints", bin: "binaries", unrestricted: "unrestricted" } as const;
const GOAL = "_obj";

/** A statement to a line, as in `max: 3 x 2 y`, `x + y <= 4` and `int x`. A row is named after its line, from 0. */
export function readText(text: string | readonly string[]): ModelDefinition {
  const model: ModelDefinition = { optimize: GOAL, constraints: {}, variables: {} };
  const variables = new Map<string, Record<string, number>>();
  (typeof text === "string" ? text.split("\n") : text).forEach((line, index) => {
    const fail = (): never => {
      throw new MehrotraError("invalid-model", `Line ${index + 1} cannot be read: ${show(line)}.`);
    };
    const addTerms = (sum: string, row: string): void => {
      for (TERM.lastIndex = 0; TERM.lastIndex < sum.length; ) {
        const [, sign, size = "1", name] = TERM.exec(sum) ?? fail();
        const coefficients = variables.get(name) ?? {};
        coefficients[row] = (coefficients[row] ?? 0) + Number(sign + size);
        variables.set(name, coefficients);
      }
    };
    const statement = line
      .replace(/\/\*.*?\*\/|\/\/.*/g, "")
      .replace(/;\s*$/, "")
      .trim();
    if (statement === "") return;
    const [objective, constraint] = [OBJECTIVE.exec(statement), CONSTRAINT.exec(statement)];
    if (objective) {
      model.opType = objective[1].toLowerCase() as "max" | "min";
      addTerms(objective[2].trim(), GOAL);
    } else if (constraint) {
      model.constraints[`__${index}`] = { [RELATIONS[constraint[2]]]: Number(constraint[3]) };
      addTerms(constraint[1].trim(), `__${index}`);
    } else {
      const [, kind, names] = DECLARATION.exec(statement) ?? fail();
      const field = FIELDS[kind.toLowerCase() as keyof typeof FIELDS];
      model[field] = Object.assign(model[field] ?? {}, ...names.split(/[\s,]+/).map((name) => ({ [name]: 1 })));
    }
  });
  return { ...model, variables: Object.fromEntries(variables) };
}
