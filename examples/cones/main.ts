import { placeDepot } from "./facility.js";
import { bestUnderCap } from "./risk-cap.js";
import { robustPlan } from "./robust-lp.js";

const covariance = [
  [0.04, 0.006, 0],
  [0.006, 0.09, 0.01],
  [0, 0.01, 0.01],
];
console.log("At most 10% risk:", bestUnderCap([0.1, 0.14, 0.03], covariance, 0.1));

const resources = [
  { usage: [30, 20], deviation: [3, 1], stock: 300 },
  { usage: [5, 10], deviation: [0.5, 2], stock: 110 },
];
for (const margin of [0, 1, 2]) console.log(`Safe to ${margin}σ:`, robustPlan([1200, 1600], resources, margin));

const customers = [
  { east: 0, north: 0, trips: 3 },
  { east: 8, north: 1, trips: 2 },
  { east: 3, north: 7, trips: 2 },
];
console.log("The depot:", placeDepot(customers));
