import type { Constraint } from "./types.js";

export function lessEq(max: number): Constraint {
  return { max };
}

export function greaterEq(min: number): Constraint {
  return { min };
}

export function equalTo(equal: number): Constraint {
  return { equal };
}

export function inRange(min: number, max: number): Constraint {
  return { min, max };
}
