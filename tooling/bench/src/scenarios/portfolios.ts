import { Field } from "../measure/field.js";
import { portfolio } from "../problems/generators.js";
import { outcomeCell } from "../report/tables.js";
import { catalogue, type SolverId } from "../solvers/catalogue.js";
import { LIMIT, type Scenario, timeRatio } from "./scenario.js";

const solvers: readonly SolverId[] = ["mehrotra", "quadprog", "highs-qp"];

export const portfolios: Scenario = {
  title: "Dense portfolios",
  description: `Long-only mean–variance portfolios with a dense, positive definite covariance matrix. The limit is ${LIMIT} s.`,
  solvers,
  async run() {
    using field = new Field(Object.fromEntries(solvers.map((id) => [id, LIMIT])));
    const rows: string[][] = [];
    for (const assets of [25, 50, 100, 200, 400]) {
      const outcomes = await field.race(portfolio(assets), undefined, { most: 25, milliseconds: 400 });
      const ratios = solvers.slice(1).map((id) => timeRatio(outcomes[id], outcomes.mehrotra));
      rows.push([String(assets), ...solvers.map((id) => outcomeCell(outcomes[id])), ...ratios]);
    }
    const labels = solvers.map((id) => catalogue[id].label);
    return { head: ["assets", ...labels, "quadprog ÷ Mehrotra", "highs ÷ Mehrotra"], rows };
  },
};
