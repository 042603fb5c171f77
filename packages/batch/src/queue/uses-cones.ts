/**
 * Whether a problem, a model or a solution anywhere in plain data has cones or quadratic constraints. A worker of the
 * user's own may take them inside an input of any shape. A variable that is merely called "cones" does not count.
 */
export function usesCones(value: unknown): boolean {
  if (!isContainer(value) || ArrayBuffer.isView(value)) return false;
  if (value instanceof Map || Array.isArray(value)) return [...value.values()].some(usesCones);
  const { A, cones, quadraticRows, variables, quadratic, min, max, equal, status, coneDuals } = value;
  return (
    (isContainer(A) && (Array.isArray(cones) || Array.isArray(quadraticRows))) ||
    (isContainer(variables) && isContainer(cones)) ||
    (isContainer(quadratic) && [min, max, equal].some((bound) => bound === null || typeof bound === "number")) ||
    (typeof status === "string" && isContainer(coneDuals)) ||
    Object.values(value).some(usesCones)
  );
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
