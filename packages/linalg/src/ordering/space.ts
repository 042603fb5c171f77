import { defaultHeap, Space } from "@mehrotra/core";
import { program } from "../generated/ordering.js";
import { Pace } from "./pace.js";

/** On more than this the engine has time to make JavaScript nearly as quick, and nothing need be copied. */
const MOST_COPIED_BYTES = 2 ** 25;

/** Lends `use` room for the ordering kernels. */
export function withSpace<Result>(
  bytes: number,
  checkpoint: (() => void) | undefined,
  use: (space: Space, pace: Pace) => Result,
): Result {
  const clock = { checkpoint: checkpoint ?? ((): void => {}) };
  const space = new Space(program, bytes, clock, bytes <= MOST_COPIED_BYTES ? defaultHeap : null);
  try {
    return use(space, space.create(Pace, clock));
  } finally {
    space.release();
  }
}
