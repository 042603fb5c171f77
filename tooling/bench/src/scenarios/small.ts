import { type Problem, solve, toModel } from "mehrotra";
import { median } from "../measure/statistics.js";
import { portfolio, productMix } from "../problems/generators.js";
import { duration } from "../report/format.js";
import { catalogue } from "../solvers/catalogue.js";
import { type Answer, timed } from "../solvers/solver.js";
import { LIMIT, requireRight, type Scenario } from "./scenario.js";

const SIZES = [5, 20, 100, 400];
const ROUNDS = 3;
const ROUND_MILLISECONDS = 200;

function byName(problem: Problem): () => Answer {
  const model = toModel(problem);
  return () => {
    const [{ status, values }, milliseconds] = timed(() => solve(model));
    return { status, milliseconds, x: Float64Array.from(Object.values(values)) };
  };
}

/** A mean, so that collecting the garbage is paid for. */
function meanTime(call: () => Answer): number {
  let [total, calls] = [0, 0];
  for (const end = performance.now() + ROUND_MILLISECONDS; performance.now() < end; calls++)
    total += call().milliseconds;
  return total / calls;
}

function race(problem: Problem, calls: readonly (() => Answer)[]): string[] {
  requireRight(problem, [{ ...solve(problem), milliseconds: 0 }, ...calls.map((call) => call())]);
  const rounds = Array.from({ length: ROUNDS }, () => calls.map(meanTime));
  return calls.map((_, k) => duration(median(rounds.map((round) => round[k]))));
}

export const small: Scenario = {
  title: "Small dense models",
  description: "Solved again and again: an LP by name, and a portfolio QP as matrices.",
  solvers: ["yalps", "quadprog", "highs-qp"],
  async run() {
    const ids = ["yalps", "mehrotra", "quadprog", "highs-qp"] as const;
    const [yalps, ...quadratic] = await Promise.all(ids.map((id) => catalogue[id].open()));
    const row = (size: number): string[] => {
      const [lp, qp] = [productMix(size), portfolio(size)];
      const qpCalls = quadratic.map((solver) => () => solver(qp, LIMIT));
      return [String(size), ...race(lp, [byName(lp), () => yalps(lp, LIMIT)]), ...race(qp, qpCalls)];
    };
    // Otherwise the first row would pay for compiling the code of all.
    for (const size of [8, 12, 16]) row(size);
    return { head: ["variables", "our LP", "yalps", "our QP", "quadprog", "highs"], rows: SIZES.map(row) };
  },
};
