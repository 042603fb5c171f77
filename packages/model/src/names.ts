import { MehrotraError, type Problem } from "@mehrotra/core";

const MOST_NAMES = 8_000_000;
const LONG_NAME = 16_000;
const MOST_LONG_NAMES = 256;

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

/** Likewise for cones: `k0`, `k1` and so on. */
export function coneNamesOf({ cones = [] }: Problem): readonly string[] {
  return distinct(cones.map(({ name }, k) => name ?? `k${k}`));
}

/** Names become keys. V8 takes quadratic time over 2²³ of them, and over those too long for it to hash. */
function requireFitForKeys(names: readonly string[]): void {
  const long = names.reduce((count, name) => count + Number(name.length > LONG_NAME), 0);
  if (names.length <= MOST_NAMES && long <= MOST_LONG_NAMES) return;
  const excess =
    long > MOST_LONG_NAMES
      ? `${MOST_LONG_NAMES} names of over ${LONG_NAME} characters`
      : `${MOST_NAMES / 1e6} million names`;
  throw new MehrotraError("too-large", `More than ${excess} cannot be keys: use the solution's arrays, or MPS.`);
}

function distinct(names: readonly string[]): readonly string[] {
  requireFitForKeys(names);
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
