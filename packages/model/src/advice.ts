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
