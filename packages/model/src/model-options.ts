import type { Problem, SolveOptions } from "@mehrotra/core";

/**
 * The options for each problem that one solve of a model takes. They share a time limit, which runs from this call. A
 * linear one gets a vertex: people read a model's answer, and the middle of a tie looks wrong to them.
 */
export function modelOptions<Options extends SolveOptions & { readonly vertex?: boolean }>(
  options: Options,
): { expired(): boolean; of(problem: Problem): Options } {
  const { timeLimit, vertex, textbook, relaxIntegers } = options;
  // A limit that is not valid is left for the solver to refuse.
  const end = typeof timeLimit === "number" && timeLimit >= 0 ? performance.now() + 1000 * timeLimit : undefined;
  return {
    expired: () => end !== undefined && performance.now() >= end,
    of({ Q, cones, quadraticRows, integer }) {
      const wantsVertex =
        vertex === undefined && !(Q || cones || quadraticRows || textbook || (integer && !relaxIntegers));
      const chosen = wantsVertex ? Object.assign({}, options, { vertex: true }) : options;
      return end === undefined ? chosen : { ...chosen, timeLimit: Math.max(0, end - performance.now()) / 1000 };
    },
  };
}
