import { createProblem, solve } from "mehrotra";

export interface Resource {
  /** What a unit of each product takes, on average, and the standard deviation of that. */
  readonly usage: number[];
  readonly deviation: number[];
  readonly stock: number;
}

/**
 * The best plan that stays within every stock when usage is off by up to `margin` standard deviations in all. Each
 * resource keeps a reserve, usage'x + reserve ≤ stock, with reserve² ≥ Σ (margin·deviation·x)²: a cone, written as a row.
 */
export function robustPlan(
  profits: number[],
  resources: Resource[],
  margin: number,
): { make: number[]; profit: number } {
  const products = profits.map((_, j) => j);
  const none = resources.map(() => 0);
  const { status, message, x, objective } = solve(
    createProblem({
      sense: "maximize",
      cost: [...profits, ...none],
      A: [
        ...resources.map(({ usage }, i) => [...usage, ...none.with(i, 1)]),
        ...none.map(() => [...profits, ...none].fill(0)),
      ],
      rowUpper: [...resources.map(({ stock }) => stock), ...none],
      quadraticRows: resources.map(({ deviation }, i) => {
        const columns = [...products, products.length + i];
        const values = [...deviation.map((each) => (margin * each) ** 2), -1];
        return { row: resources.length + i, first: columns, second: columns, values };
      }),
    }),
  );
  if (status !== "optimal") throw new Error(message);
  return { make: products.map((j) => x[j]), profit: objective };
}
