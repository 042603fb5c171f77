import { MehrotraError, type Problem, validateProblem } from "@mehrotra/core";
import { namesOf } from "@mehrotra/model";

/** One value a column, or some values by name, such as the `values` of an earlier solution. */
export type Start = ArrayLike<number> | Readonly<Partial<Record<string, number>>>;

/** A start in the columns' order, with NaN for each name that is left out. Anything else is for the solver to check. */
export function startInOrder(problem: Problem, start: Start): ArrayLike<number> {
  if (typeof start !== "object" || start === null || Array.isArray(start) || ArrayBuffer.isView(start)) {
    return start as ArrayLike<number>;
  }
  validateProblem(problem);
  const given = new Map(start instanceof Map ? start : Object.entries(start));
  const values = namesOf(problem).variables.map((name) => {
    const value = given.get(name) ?? Number.NaN;
    given.delete(name);
    return value as number;
  });
  for (const name of given.keys()) {
    throw new MehrotraError(
      "invalid-option",
      `start has a value for ${JSON.stringify(name)}, which is not a variable.`,
    );
  }
  return values;
}
