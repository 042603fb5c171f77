import type { Cone } from "@mehrotra/core";

/** A cone's leading members, its heads, bound the norm of the others, its tail. */
export function headsOf({ kind }: Pick<Cone, "kind">): number {
  return kind === "rotated" ? 2 : 1;
}

/** What each head lacks for the members' values, in their order, to lie in the cone. Negative inside it. */
export function shortfall(cone: Cone, values: Float64Array): number {
  let squares = 0;
  for (let l = headsOf(cone); l < cone.members.length; l++) squares += values[l] * values[l];
  const a = values[0];
  if (cone.kind !== "rotated") return Math.sqrt(squares) - a;
  const b = values[1];
  const root = Math.sqrt((a - b) * (a - b) + 2 * squares);
  return a + b > 0 ? (squares - 2 * a * b) / (root + a + b) : (root - a - b) / 2;
}
