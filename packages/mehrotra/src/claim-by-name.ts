import { type Claim, MehrotraError, type Problem } from "@mehrotra/core";
import { type Answer, type ModelSolution, namesOf } from "@mehrotra/model";

/** The parts of a solution by name that `verify` reads. */
export type NamedClaim = Pick<ModelSolution, "status"> &
  Partial<Pick<ModelSolution, "objective" | "values" | "duals" | "multipliers" | "direction" | "coneDuals" | "nodes">>;

/** Any claim in the order of the problem's rows and columns. */
export function claimInOrder(problem: Problem, given: Claim | NamedClaim | Answer): Claim {
  if (typeof given !== "object" || given === null) return given;
  if ("compiled" in given) return given.compiled.solution;
  if ("x" in given || !("values" in given || "multipliers" in given)) return given as Claim;
  const { values, duals, multipliers, direction, coneDuals, ...rest } = given;
  const { variables, constraints } = namesOf(problem);
  const inOrder = (
    field: string,
    byName: Record<string, number> | undefined,
    names: readonly string[],
  ): number[] | undefined =>
    byName &&
    names.map((name) => {
      if (Object.hasOwn(byName, name)) return byName[name];
      throw new MehrotraError("invalid-option", `The solution has no ${JSON.stringify(name)} among its ${field}.`);
    });
  const byCone =
    coneDuals &&
    problem.cones?.map(({ members, name }, k) => {
      const names = Array.from(members, (j) => variables[j]);
      return inOrder("coneDuals", (coneDuals[name ?? `k${k}`] ?? {}) as Record<string, number>, names) ?? [];
    });
  return {
    ...rest,
    coneDuals: byCone,
    x: inOrder("values", values, variables),
    duals: inOrder("duals", duals, constraints),
    certificate: inOrder("multipliers", multipliers, constraints) ?? inOrder("direction", direction, variables),
  };
}
