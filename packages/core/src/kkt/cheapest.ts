import { MehrotraError } from "../errors.js";
import type { KKTBackend, KKTContext, KKTEstimate, KKTMatrices, KKTSolver } from "./contract.js";
import { createOn, Delegate, described, passOn, requireBackend, takes } from "./delegate.js";

/** For each problem, the backend whose `estimate` is least. Where all decline, the last one. */
export function cheapest(backends: readonly KKTBackend[]): KKTBackend {
  if (!Array.isArray(backends) || backends.length === 0) {
    throw new MehrotraError("invalid-option", "cheapest takes an array of backends.");
  }
  for (const backend of backends) {
    requireBackend(backend);
    if (backend.estimate) continue;
    throw new MehrotraError("invalid-option", `The backend "${backend.name}" has no estimate, which cheapest needs.`);
  }

  function estimate(matrices: KKTMatrices, context?: KKTContext, rival?: number): KKTEstimate | undefined {
    const asked = backends.filter((backend) => takes(backend, matrices.Q));
    const count = asked.length;
    let best: KKTEstimate | undefined;
    let name = "";
    // One that declines before there is any rival goes to the end of the queue.
    for (let k = 0, least = rival; k < asked.length; k++) {
      const answer = asked[k].estimate?.(matrices, context, least);
      if (!answer && least === undefined && k < count) asked.push(asked[k]);
      if (!answer || (best && !(answer.cost < best.cost))) continue;
      [best, name, least] = [answer, asked[k].name, Math.min(answer.cost, least ?? Infinity)];
    }
    return best && passOn(best, name, (chosen) => explained(chosen.create(), chosen.name ?? name, chosen.reason));
  }

  return {
    name: "cheapest",
    estimate,
    create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
      const last = backends[backends.length - 1];
      const solver = estimate(matrices, context)?.create();
      return solver ?? explained(createOn(last, matrices, context), last.name, "every backend declined");
    },
  };
}

function explained(solver: KKTSolver, name: string, reason: string): KKTSolver {
  return new Delegate(solver, () => {
    const { info } = solver;
    return described(info, info?.name ?? name, info?.reason ?? reason);
  });
}
