import { math, model, norm, solve, sum } from "mehrotra";

export interface Resource {
  /** What a unit of each product takes, on average, and the standard deviation of that. */
  readonly usage: number[];
  readonly deviation: number[];
  readonly stock: number;
}

/** The best plan that stays within every stock when usage is off by up to `margin` standard deviations in all. */
export function robustPlan(
  profits: number[],
  resources: Resource[],
  margin: number,
): { make: number[]; profit: number } {
  const products = profits.map((_, j) => j);
  const plan = model();
  const make = plan.variables("make", products);
  resources.forEach(({ usage, deviation, stock }, i) => {
    const spread = norm(...products.map((j) => math`${margin * deviation[j]} * ${make(j)}`));
    plan.constraint(
      `stock ${i}`,
      math`${sum(products, (j) => math`${usage[j]} * ${make(j)}`)} + ${spread} <= ${stock}`,
    );
  });
  plan.maximize(sum(products, (j) => math`${profits[j]} * ${make(j)}`));
  const answer = solve(plan);
  if (answer.status !== "optimal") throw new Error(answer.message);
  return { make: products.map((j) => answer.value(make(j))), profit: answer.objective };
}
