import type { Problem } from "@mehrotra/core";
import { describe, ModelError } from "./model-error.js";

/**
 * The version in which a problem and its solution are stored. It is the lowest that holds them, so that an older
 * release opens all that it can, and refuses the rest.
 */
export function storedVersion({ cones, quadraticRows }: Problem): 1 | 2 {
  return cones || quadraticRows ? 2 : 1;
}

export function checkVersion(version: unknown): void {
  if (version === undefined || version === 1 || version === 2) return;
  throw new ModelError(
    ["version"],
    `expected the number 1 or 2, which this release reads, but found ${describe(version)}`,
  );
}
