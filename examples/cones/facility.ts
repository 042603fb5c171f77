import { math, model, norm, solve, sum } from "mehrotra";

export interface Customer {
  readonly east: number;
  readonly north: number;
  readonly trips: number;
}

/** Where a depot makes the total distance travelled least. */
export function placeDepot(customers: Customer[]): { east: number; north: number; distance: number } {
  const plan = model();
  const [east, north] = plan.variables("depot", ["east", "north"], { min: -Infinity });
  plan.minimize(
    sum(customers, (at) => math`${at.trips} * ${norm(math`${east} - ${at.east}`, math`${north} - ${at.north}`)}`),
  );
  const answer = solve(plan);
  if (answer.status !== "optimal") throw new Error(answer.message);
  return { east: answer.value(east), north: answer.value(north), distance: answer.objective };
}
