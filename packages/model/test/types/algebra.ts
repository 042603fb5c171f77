import { math, model, sum } from "../../src/index.js";

const plan = model();
const routes = [{ from: "a", to: "b", cost: 2 }];
const make = plan.variables("make", ["chair", "table"], [1, 2, 3], { max: 5 });
const ship = plan.variables("ship", routes, 4, (route, t) => ({ max: route.cost * t }));
const plain = plan.variables("plain", new Set(routes));
const rows = plan.constraints(
  "rows",
  ["chair"],
  3,
  (p, t) => t > 0 && math`${make(p, t - 1)} <= ${ship(routes[0], t)}`,
);
plan.minimize(sum(routes, (route) => math`${route.cost} * ${plain(route)} + dot(${new Float64Array(6)}, ${make})`));
plan.update(rows("chair", 1), math`${make("table", 2)} = 1`);

// @ts-expect-error: a misspelt key
make("chiar", 1);
// @ts-expect-error: a key is missing
make("chair");
// @ts-expect-error: keys in the wrong order
ship(1, routes[0]);
// @ts-expect-error: not one of this family's keys
rows("table", 1);
// @ts-expect-error: the record has no such field
sum(routes, (route) => route.price);
// @ts-expect-error: text is no value
math`${"3"} * ${make("chair", 1)}`;
// @ts-expect-error: a constraint is no value
math`${rows("chair", 1)}`;
// @ts-expect-error: an unknown bound
plan.variables("odd", 3, { upper: 1 });
// @ts-expect-error: a string is no list of keys
plan.variables("odd", "abc");
