// Compares what is written today with a sample that a release wrote.
import { expect } from "vitest";

/** These describe the run rather than the problem, so only their types are promised. */
const OF_THE_RUN = ["message", "reason", "accuracy", "iterations", "backend", "crossover"];
/** Without an optimum, the point is one of many, and a certificate has any scale. */
const OF_THE_POINT = ["objective", "values", "reducedCosts", "duals", "activity", "slack", "multipliers", "direction"];

function like(value, exact: boolean) {
  if (typeof value === "number") return exact ? expect.closeTo(value, 6) : expect.any(Number);
  if (typeof value === "string") return exact ? value : expect.any(String);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => like(item, exact));
  const free = [...OF_THE_RUN, ...(value.status && value.status !== "optimal" ? OF_THE_POINT : [])];
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, like(item, exact && !free.includes(key))]),
  );
}

/** For `toMatchObject`: every field of a stored answer, with its meaning. New fields are allowed. */
export const sameFields = (stored) => like(stored, true);
