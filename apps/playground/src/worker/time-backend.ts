import type { BackendName } from "@mehrotra/batch";
import {
  augmentedLdl,
  automatic,
  denseCholesky,
  instrument,
  type KKTBackend,
  type Problem,
  type Solution,
  type SolveOptions,
  solve,
  sparseCholesky,
  workerParallel,
} from "mehrotra";
import type { Settings } from "../settings.js";

type Options = Omit<SolveOptions, "kkt">;

/** One solve, and its milliseconds in all and in each of the backend's calls. */
export interface Timing extends Pick<Solution, "status" | "objective" | "iterations" | "backend"> {
  readonly total: number;
  readonly create: number;
  readonly factor: number;
  readonly solve: number;
}

/** A solve is repeated so many times, unless the time runs out first. */
const REPEATS = 7;
const WARM_UP_REPEATS = 20;
const REPEAT_SECONDS = 1.5;

/** Gets the code that all backends share compiled, which would otherwise count against whichever goes first. */
export function warmUp(problem: Problem, settings: Settings): void {
  fastest(problem, automatic(), { ...settings, timeLimit: REPEAT_SECONDS }, WARM_UP_REPEATS);
}

/** The fastest of a few solves. Starting threads is not counted. */
export async function timeBackend(problem: Problem, name: BackendName, settings: Settings): Promise<Timing> {
  if (name !== "parallel") {
    const backend = { auto: automatic, dense: denseCholesky, sparse: sparseCholesky, ldl: augmentedLdl }[name]();
    return fastest(problem, backend, settings);
  }
  const pool = await workerParallel();
  try {
    return fastest(problem, pool, settings);
  } finally {
    await pool.close();
  }
}

function fastest(problem: Problem, backend: KKTBackend, settings: Options, repeats = REPEATS): Timing {
  const end = performance.now() + 1000 * REPEAT_SECONDS;
  let best = timeOnce(problem, backend, settings);
  for (let done = 1; done < repeats && performance.now() < end; done++) {
    const timing = timeOnce(problem, backend, settings);
    if (timing.total < best.total) best = timing;
  }
  return best;
}

function timeOnce(problem: Problem, plain: KKTBackend, settings: Options): Timing {
  const kkt = instrument(plain);
  const start = performance.now();
  const { status, objective, iterations, backend } = solve(problem, { ...settings, kkt });
  return {
    status,
    objective,
    iterations,
    backend,
    total: performance.now() - start,
    create: kkt.stats.create.milliseconds,
    factor: kkt.stats.factor.milliseconds,
    solve: kkt.stats.solve.milliseconds,
  };
}
