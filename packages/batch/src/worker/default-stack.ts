import { type Problem, solve } from "mehrotra";
import type { PlainOptions } from "../options.js";
import { backendNamed } from "./backend-named.js";
import { serveSolver } from "./serve-solver.js";

/** Serves the default stack, with backends chosen by name. */
export function serveDefaultStack(): void {
  serveSolver(async (input: Problem, { kkt = "auto", threads, ...options }: PlainOptions) =>
    solve(input, { ...options, kkt: await backendNamed(kkt, threads) }),
  );
}
