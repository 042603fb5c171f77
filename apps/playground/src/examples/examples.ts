import { cargo } from "./cargo.js";
import { risk, well } from "./cones.js";
import { gridFlow } from "./grid-flow.js";
import { packing } from "./packing.js";

export interface Example {
  readonly name: string;
  text(): string;
}

const workshop = String.raw`\ How many chairs and tables should a workshop make?
\ Change a number, then press Ctrl+Enter.

Maximize
  profit: 30 chairs + 50 tables

Subject To
  timber:    2 chairs + 6 tables <= 270
  joinery:   3 chairs + 4 tables <= 230
  finishing: 4 chairs + 2 tables <= 240
  orders:      chairs + 2 tables >= 20

\ Variables are at least 0 unless a bound says otherwise.
Bounds
  tables <= 40

End
`;

const nearest = String.raw`\ The point of a polygon nearest to (5, 4).
\ The objective is (x - 5)^2 + (y - 4)^2, multiplied out.

Minimize
  distance: - 10 x - 8 y + [ 2 x^2 + 2 y^2 ] / 2 + 41

Subject To
  roof:  - x + 2 y <= 5
  slope:   x +   y <= 6
  wall:  3 x -   y <= 12

End
`;

const portfolio = String.raw`\ The mix of assets with the least variance
\ that is expected to return 7%.

Minimize
  variance: [ 0.08 stocks^2 + 0.02 bonds^2
    + 0.05 property^2 + 0.008 stocks * bonds
    + 0.04 stocks * property ] / 2

Subject To
  budget: stocks + bonds + property = 1
  return: 0.1 stocks + 0.03 bonds + 0.07 property >= 0.07

End
`;

const diet = `{
  "minimize": { "oats": 0.3, "milk": 0.9, "beans": 0.6 },
  "variables": {
    "oats": { "max": 4 },
    "milk": { "max": 8 },
    "beans": { "max": 3 }
  },
  "constraints": {
    "energy": {
      "terms": { "oats": 380, "milk": 160, "beans": 260 },
      "min": 2000
    },
    "protein": {
      "terms": { "oats": 13, "milk": 8, "beans": 14 },
      "min": 85
    },
    "calcium": {
      "terms": { "oats": 50, "milk": 285, "beans": 80 },
      "min": 800
    }
  }
}
`;

const overbooked = String.raw`\ The workshop has promised more than it can make.
\ Which constraints are to blame?

Minimize
  cost: 40 chairs + 90 tables

Subject To
  hours:        2 chairs + 5 tables <= 160
  timber:       3 chairs + 8 tables <= 900
  chair_orders:   chairs            >= 50

Bounds
  tables >= 20

End
`;

const unbounded = String.raw`\ Nothing limits how much can be bought and sold.

Maximize
  profit: 5 sold - 3 bought

Subject To
  stock:   sold - bought <= 10
  storage: bought - sold <= 20

End
`;

const depots = String.raw`\ Which depots should open, to serve three towns at the least cost?
\ Tick Relax integers to see why half a depot looks cheaper.

Minimize
  cost: 400 north + 350 south + 500 port
    + 4 north_a + 6 north_b + 9 north_c
    + 7 south_a + 4 south_b + 5 south_c
    + 3 port_a  + 5 port_b  + 3 port_c

Subject To
  town_a: north_a + south_a + port_a = 40
  town_b: north_b + south_b + port_b = 55
  town_c: north_c + south_c + port_c = 35
  north_holds: north_a + north_b + north_c -  80 north <= 0
  south_holds: south_a + south_b + south_c -  70 south <= 0
  port_holds:  port_a  + port_b  + port_c  - 110 port  <= 0

Binary
  north south port

End
`;

export const examples: readonly Example[] = [
  { name: "Workshop: an LP in two variables", text: () => workshop },
  { name: "Nearest point: a QP in two variables", text: () => nearest },
  { name: "Portfolio: a QP", text: () => portfolio },
  { name: "Well: second-order cones", text: () => well },
  { name: "Risk limit: a quadratic constraint", text: () => risk },
  { name: "Depots: integer variables", text: () => depots },
  { name: "Cargo: an integer search", text: () => cargo(40) },
  { name: "Diet: a model in JSON", text: () => diet },
  { name: "Overbooked: infeasible", text: () => overbooked },
  { name: "Trader: unbounded", text: () => unbounded },
  { name: "Road grid: 3,480 variables", text: () => gridFlow(30) },
  { name: "Packing: a long solve", text: () => packing(2500) },
];
