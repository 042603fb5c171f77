import { createProblem, type Problem } from "mehrotra";
import { finite, limit, refuse, requireObject, show } from "../input.js";
import type { Constraint, Model } from "./types.js";

/** The problem, and the key of each of its columns. */
export function readModel<V, C>(model: Model<V, C>): { problem: Problem; keys: V[] } {
  const { direction, objective, constraints, variables, integers, binaries } = requireObject(model, "The model");
  // YALPS maximises on every other word, "min" among them.
  if (direction !== "minimize" && !/^max/i.test(direction ?? "max")) {
    refuse("direction", '"maximize" or "minimize"', direction);
  }
  const { rowOf, rowLower, rowUpper } = readConstraints(pairs<C, Constraint>(constraints, "constraints"));
  const columns = [...pairs<V, unknown>(variables, "variables")];
  const cost = new Float64Array(columns.length);
  const triplets: [number, number, number][] = [];
  columns.forEach(([variable, coefficients], j) => {
    for (const [key, given] of new Map(pairs<C, unknown>(coefficients, `The variable ${show(variable)}`))) {
      const i = rowOf.get(key);
      if (given === undefined || (i === undefined && key !== objective)) continue;
      const value = finite(given, () => `The coefficient of ${show(variable)} in ${show(key)}`);
      if (key === objective) cost[j] = value;
      if (i !== undefined && value !== 0) triplets.push([i, j, value]);
    }
  });

  const keys = columns.map(([key]) => key);
  const [isInteger, isBinary] = [flags(keys, integers, "integers"), flags(keys, binaries, "binaries")];
  const problem = createProblem({
    sense: direction === "minimize" ? "minimize" : "maximize",
    cost,
    A: { rows: rowOf.size, columns: keys.length, triplets },
    rowLower,
    rowUpper,
    colUpper: isBinary.map((binary) => (binary ? 1 : Infinity)),
    integer: isInteger.map((integer, j) => integer || isBinary[j]),
  });
  return { problem, keys };
}

function readConstraints<C>(constraints: Iterable<readonly [C, Constraint | undefined]>): {
  rowOf: Map<C, number>;
  rowLower: number[];
  rowUpper: number[];
} {
  const rowOf = new Map<C, number>();
  const rowLower: number[] = [];
  const rowUpper: number[] = [];
  for (const [key, constraint] of constraints) {
    if (constraint === undefined) continue;
    const { equal, min, max } = requireObject(constraint, `The constraint ${show(key)}`);
    const place = (): string => `A limit of the constraint ${show(key)}`;
    const i = rowOf.get(key) ?? rowOf.size;
    rowOf.set(key, i);
    rowLower[i] = Math.max(rowLower[i] ?? -Infinity, limit(equal ?? min ?? undefined, -Infinity, place));
    rowUpper[i] = Math.min(rowUpper[i] ?? Infinity, limit(equal ?? max ?? undefined, Infinity, place));
  }
  return { rowOf, rowLower, rowUpper };
}

function pairs<Key, Value>(given: unknown, place: string): Iterable<readonly [Key, Value]> {
  const keyed = requireObject(given, place) as object;
  return (Symbol.iterator in keyed ? keyed : Object.entries(keyed)) as Iterable<readonly [Key, Value]>;
}

function flags<V>(keys: readonly V[], chosen: boolean | Iterable<V> | undefined, place: string): boolean[] {
  if (typeof chosen === "boolean") return keys.map(() => chosen);
  if (chosen != null && !(Symbol.iterator in Object(chosen))) refuse(place, "true, false or a list of keys", chosen);
  const set = new Set(chosen);
  return keys.map((key) => set.has(key));
}
