import { describe } from "./model-error.js";

// What to say about the wrong keys that people are known to write, most of them from other solvers.

export function adviseOnModelKey(key: string): string | undefined {
  if (/^(direction|objective|optimize|opType|sense)$/.test(key)) {
    return 'Write the objective as minimize: { x: 2, y: 3 } or maximize: { … }, and each constraint with its "terms".';
  }
  if (/^(integers|ints|binaries)$/.test(key)) {
    return "Mark each such variable where it is declared, with integer: true or binary: true.";
  }
  if (/^(bounds|unrestricted)$/.test(key)) return 'Bounds stand with each variable, as "min" and "max".';
  if (/^(subjectTo|st|rows)$/.test(key)) return 'Did you mean "constraints"?';
  if (key === "problem") return "If this is the result of readProblem, pass its problem.";
  return key === "offset" ? 'Did you mean "constant"?' : undefined;
}

export function adviseOnBoundKey(key: string): string | undefined {
  if (/^(lower|lb|lo|minimum|atLeast)$/.test(key)) return 'Did you mean "min"?';
  if (/^(upper|ub|up|maximum|atMost)$/.test(key)) return 'Did you mean "max"?';
  return key === "eq" ? 'Did you mean "equal"?' : undefined;
}

/** What is wrong with an item that should have been a `[name, value]` pair. */
export function adviseOnPair(item: unknown): string {
  const found = `expected a [name, value] pair, but found ${describe(item)}`;
  if (typeof item === "string") return `${found} alone. Give it a value, as in [${describe(item)}, 1].`;
  if (!item) return `${found}. Filter out what the list should not have.`;
  if (typeof item !== "object") return `${found}. Put its name before it.`;
  if (!Array.isArray(item)) return `${found}. Write list.map((item) => [item.name, { … }]), or one object by name.`;
  if (Array.isArray(item[0])) return `${found} of lists. Use flatMap in place of the outer map.`;
  if (item.length !== 2) return `${found} of ${item.length}. For several keys, use model() and its variables.`;
  const remedy = typeof item[1] === "string" ? "Put the name first." : "For keys of other kinds, use model().";
  return `a name must be a string, but this is ${describe(item[0])}. ${remedy}`;
}
