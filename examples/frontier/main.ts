import { efficientFrontier } from "./frontier.js";

// Made-up yearly figures.
const assets = ["bonds", "property", "shares", "ventures"];
const returns = [0.03, 0.06, 0.08, 0.12];
const covariance = [
  [0.0025, 0.0012, 0.0008, 0.0],
  [0.0012, 0.0144, 0.0096, 0.0108],
  [0.0008, 0.0096, 0.0256, 0.0288],
  [0.0, 0.0108, 0.0288, 0.09],
];

const percent = (share: number): string => `${Math.abs(100 * share).toFixed(1)}%`;

console.table(
  efficientFrontier({ returns, covariance }, 9).map(({ expectedReturn, risk, weights }) => ({
    return: percent(expectedReturn),
    risk: percent(risk),
    ...Object.fromEntries(assets.map((asset, j) => [asset, percent(weights[j])])),
  })),
);
