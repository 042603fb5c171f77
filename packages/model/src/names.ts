import { MehrotraError, type Problem } from "@mehrotra/core";

/** A distinct name for each column and row: `x0`, `c0` and so on where the problem has none, `name_2` for a repeat. */
export function namesOf(problem: Problem): { variables: readonly string[]; constraints: readonly string[] } {
  if (!problem?.cost || !problem.rowLower) {
    throw new MehrotraError("invalid-problem", "Expected a Problem. For a model, pass compileModel(model).");
  }
  return {
    variables: distinct(problem.colNames ?? Array.from(problem.cost, (_, j) => `x${j}`)),
    constraints: distinct(problem.rowNames ?? Array.from(problem.rowLower, (_, i) => `c${i}`)),
  };
}

function distinct(names: readonly string[]): readonly string[] {
  const taken = new Set(names);
  if (taken.size === names.length) return names;
  const lastSuffix = new Map<string, number>();
  return names.map((name) => {
    let suffix = (lastSuffix.get(name) ?? 0) + 1;
    while (suffix > 1 && taken.has(`${name}_${suffix}`)) suffix++;
    lastSuffix.set(name, suffix);
    return suffix === 1 ? name : `${name}_${suffix}`;
  });
}
