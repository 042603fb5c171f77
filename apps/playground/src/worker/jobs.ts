import { readProblem, writeSolution } from "mehrotra";
import { locate } from "./locate.js";
import { sparsity } from "./sparsity.js";
import { timeBackend, warmUp } from "./time-backend.js";

/** Everything slow that the page needs, besides the solve itself. */
export const jobs = { readProblem, writeSolution, locate, sparsity, timeBackend, warmUp };

export type Jobs = typeof jobs;
