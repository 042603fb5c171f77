import { type Model, solve } from "mehrotra";

export interface Customer {
  readonly east: number;
  readonly north: number;
  readonly trips: number;
}

const AXES = ["east", "north"] as const;
const FREE = { min: -Infinity };

/** Where a depot makes the total distance travelled least. Each customer's distance heads a cone over its offsets. */
export function placeDepot(customers: Customer[]): { east: number; north: number; distance: number } {
  const each = <Value>(entries: (at: Customer, k: number) => [string, Value][]): Record<string, Value> =>
    Object.fromEntries(customers.flatMap(entries));
  const { status, message, values, objective } = solve({
    minimize: each(({ trips }, k) => [[`distance ${k}`, trips]]),
    variables: {
      east: FREE,
      north: FREE,
      ...each((_, k) => ["distance", ...AXES].map((name) => [`${name} ${k}`, FREE])),
    },
    constraints: each((at, k) =>
      AXES.map((axis) => [`${axis} offset ${k}`, { terms: { [axis]: 1, [`${axis} ${k}`]: -1 }, equal: at[axis] }]),
    ),
    cones: each((_, k) => [
      [`trip ${k}`, { kind: "second-order" as const, members: [`distance ${k}`, `east ${k}`, `north ${k}`] }],
    ]),
  } as Model);
  if (status !== "optimal") throw new Error(message);
  return { east: values.east, north: values.north, distance: objective };
}
