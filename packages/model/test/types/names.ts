// Compiled, never run, by types.test.ts. A directive over a line that compiles is itself an error.
import { type Constraint, defineModel, solve, type Variable } from "mehrotra";

const literal = solve({
  maximize: { tables: 1200, dressers: 1600 },
  variables: { tables: { max: 40 }, dressers: {} },
  constraints: { wood: { terms: { tables: 30 }, max: 300 }, labor: { terms: { dressers: 10 }, max: 110 } },
});
literal.values.tables satisfies number;
literal.duals.wood satisfies number;
literal.sensitivity?.rhs.labor.upper satisfies number | undefined;
// @ts-expect-error: a misspelt variable in the answer
literal.values.tabels;
// @ts-expect-error: a misspelt constraint in the answer
literal.slack.wod;
// @ts-expect-error: a variable is no constraint
literal.duals.tables;

const listed = solve({ minimize: { x: 1 }, quadratic: { x: { y: 1 } }, variables: ["x", "y"] });
listed.values.y satisfies number;
// @ts-expect-error: a list of names has no variable called length
listed.values.length;
// @ts-expect-error: there are no constraints
listed.duals.any;

// @ts-expect-error: a misspelt variable in the objective
solve({ minimize: { x: 1, z: 1 }, variables: ["x", "y"] });
// @ts-expect-error: a misspelt variable in a constraint
solve({ variables: { x: {} }, constraints: { c: { terms: { x: 1, z: 1 }, max: 1 } } });
// @ts-expect-error: a misspelt variable among pairs
solve({ variables: { x: {} }, minimize: [["z", 1]] });
// @ts-expect-error: a misspelt variable in a product
solve({ variables: ["x"], minimize: {}, quadratic: { x: { x: 1, z: 1 } } });
// @ts-expect-error: a misspelt bound
solve({ variables: { x: { mx: 1 } } });
// @ts-expect-error: a misspelt key
solve({ variables: ["x"], maximise: { x: 1 } });
// @ts-expect-error: a misspelt variable in a model kept for later
defineModel({ variables: ["x"], minimize: { x: 1, z: 1 } });

const kept = { minimize: { x: 1 }, variables: { x: { min: null } }, constraints: { c: { terms: { x: 1 }, min: 2 } } };
solve(kept).values.x satisfies number;
// @ts-expect-error: the names of a model kept in a variable are inferred too
solve(kept).values.z;

solve({ minimize: { x: 1 }, variables: ["x", "constructor", "__proto__"] }).values.constructor satisfies number;

declare const foods: { name: string; price: number }[];
declare const needs: string[];
solve({
  minimize: foods.map((food) => [food.name, food.price]),
  variables: foods.map((food) => [food.name, { max: 4 }]),
  constraints: needs.map((need) => [need, { terms: foods.map((food) => [food.name, 1]), min: 1 }]),
}).duals.anything satisfies number;

const variables: Record<string, Variable> = {};
const constraints = new Map<string, Constraint>();
solve({ minimize: new Map<string, number>(), variables, constraints }).values.anything satisfies number;
solve({ variables: needs, minimize: Object.fromEntries(needs.map((need) => [need, 1])) }).values.a satisfies number;

const sizes = ["small", "large"] as const;
const typed = solve({ variables: sizes, minimize: sizes.map((size) => [size, 1]) });
typed.values.small satisfies number;
// @ts-expect-error: names from a constant list are inferred
typed.values.medium;
