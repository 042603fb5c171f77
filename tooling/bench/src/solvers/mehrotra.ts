import type { Reduction, Stage } from "@mehrotra/core";
import { type Solver, timed } from "./solver.js";

export async function openMehrotra(threads = 1): Promise<Solver> {
  const { solve, workerParallel } = await import("mehrotra");
  const backend = threads > 1 ? { kkt: await workerParallel({ threads }) } : {};
  return (problem, timeLimit) => {
    const [{ status, x, duals }, milliseconds] = timed(() => solve(problem, { ...backend, timeLimit }));
    return { status, x, duals, milliseconds };
  };
}

/** A contributor's backend, loaded as the command loads it. */
export async function openBackendModule(module = ""): Promise<Solver> {
  const { MehrotraError, solve } = await import("mehrotra");
  const { loadBackend } = await import("../../../../apps/cli/src/backend-module.js");
  const kkt = await loadBackend(module);
  return (problem, timeLimit) => {
    try {
      const [{ status, x, duals }, milliseconds] = timed(() => solve(problem, { kkt, timeLimit }));
      return { status, x, duals, milliseconds };
    } catch (error) {
      // A backend for LPs alone is still warmed up on QPs.
      if (error instanceof MehrotraError && error.code === "unsupported")
        return { status: error.code, milliseconds: 0 };
      throw error;
    }
  };
}

/** The default stack, put together from its public parts with a clock on each. */
export async function openProfiledMehrotra(): Promise<Solver> {
  const { automatic, createSolver, instrument, presolve, quadratic, scaling } = await import("mehrotra");
  return (problem, timeLimit) => {
    const kkt = instrument(automatic());
    const stages = [clocked(scaling()), clocked(presolve())];
    const solver = createSolver({ kkt, stages, extensions: [quadratic()] });
    const [{ status, x, duals }, milliseconds] = timed(() => solver.solve(problem, { timeLimit }));
    const parts = {
      presolve: stages[1].elapsed(),
      scaling: stages[0].elapsed(),
      analysis: kkt.stats.create.milliseconds,
      factor: kkt.stats.factor.milliseconds,
      solve: kkt.stats.solve.milliseconds,
    };
    const rest = Object.values(parts).reduce((left, part) => left - part, milliseconds);
    return { status, x, duals, milliseconds, phases: { ...parts, rest } };
  };
}

function clocked(stage: Stage): Stage & { elapsed(): number } {
  let total = 0;
  const charge = <Result>(work: () => Result): Result => {
    const [result, milliseconds] = timed(work);
    total += milliseconds;
    return result;
  };
  return {
    ...stage,
    elapsed: () => total,
    apply(problem, context): Reduction | undefined {
      const reduction = charge(() => stage.apply(problem, context));
      return (
        reduction && {
          problem: reduction.problem,
          restorePoint: (point) => charge(() => reduction.restorePoint(point)),
          restoreFarkas: (multipliers) => charge(() => reduction.restoreFarkas(multipliers)),
          restoreRay: (direction) => charge(() => reduction.restoreRay(direction)),
        }
      );
    },
  };
}
