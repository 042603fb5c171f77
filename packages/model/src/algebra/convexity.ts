import { MehrotraError, type QuadraticRow } from "@mehrotra/core";
import { describe, formatPath, type Path } from "../model-error.js";
import { flatten } from "./sums.js";
import { Call, Product, type Scalar, type Term, Unknown } from "./terms.js";

/** 1 where a quantity is pressed down, so that it must be convex; -1 where it is pressed up; 0 where it must be linear. */
export type Pressure = 1 | -1 | 0;

/** Where a quantity stands. */
export interface Place {
  readonly path: Path;
  /** Begins the names of its helpers. */
  readonly name: string;
  helpers: number;
}

export function pressureOf(lower: number, upper: number): Pressure {
  return lower === -Infinity ? 1 : upper === Infinity ? -1 : 0;
}

export function notConvex(place: Place, term: Term | string, reason: string): MehrotraError {
  return new MehrotraError("non-convex", `${formatPath(place.path)}: ${describe(String(term))} ${reason}.`);
}

/** For a term that bends the wrong way. `within` is the function that holds it, if any. */
export function misplaced(
  place: Place,
  term: Term | string,
  isConvex: boolean,
  pressure: Pressure,
  within?: Term,
): MehrotraError {
  const [shape, aim, side] = isConvex ? ["convex", "minimised", "above"] : ["concave", "maximised", "below"];
  const where = within ? ` within ${describe(String(within))}` : "";
  const use = pressure !== 0 ? "the opposite holds" : within ? "it must be linear" : "it is held from both sides";
  const rule = `so it can only be ${aim} or bounded from ${side}`;
  return notConvex(place, term, `is ${shape}, ${rule}, but here${where} ${use}`);
}

/** Whether a glance shows that a quantity is never below 0. */
export function isNonNegative(item: Scalar, lowerOf: (variable: Unknown) => number): boolean {
  const { terms, weights, constant } = flatten(item);
  const isSo = (term: Term): boolean => {
    if (term instanceof Unknown) return lowerOf(term) >= 0;
    if (term instanceof Product) return term.left === term.right;
    if (!(term instanceof Call) || term.name === "min") return false;
    return term.name !== "max" || term.items.some((each) => !(each instanceof Call) && isNonNegative(each, lowerOf));
  };
  return constant >= 0 && terms.every((term, k) => weights[k] >= 0 && isSo(term));
}

/**
 * The first product that plainly bends the wrong way: a square of the wrong sign, or one whose factor has no square. The
 * solver tests the rest, which takes a factorisation.
 */
export function findSaddle({ first, second, values }: QuadraticRow, pressure: Pressure): number | undefined {
  const squared = new Set<number>();
  for (let k = 0; k < values.length; k++) {
    if (first[k] !== second[k]) continue;
    if (values[k] * pressure <= 0) return k;
    squared.add(first[k]);
  }
  const lone = first.findIndex((j, k) => !squared.has(j) || !squared.has(second[k]));
  return lone < 0 ? undefined : lone;
}
