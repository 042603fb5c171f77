import { safestOfFew } from "./few-assets.js";

// Twelve made-up assets, which move with the market and with one of four sectors.
const assets = Array.from({ length: 12 }, (_, j) => ({
  name: String.fromCharCode(65 + j),
  market: 0.06 + 0.01 * ((7 * j) % 13),
  sector: j % 4,
  own: 0.08 + 0.01 * ((5 * j) % 11),
}));
const returns = assets.map(({ market, own }) => 0.02 + 0.3 * market + 0.1 * own);
const covariance = assets.map((a) =>
  assets.map((b) => a.market * b.market + (a.sector === b.sector ? 0.01 : 0) + (a === b ? a.own ** 2 : 0)),
);

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

console.table(
  [1, 2, 3, 4, 6].map((most) => {
    const { risk, weights } = safestOfFew({ returns, covariance }, 0.065, most);
    const held = assets.flatMap(({ name }, j) => (weights[j] > 1e-6 ? `${name} ${percent(weights[j])}` : []));
    return { "at most": most, risk: percent(risk), held: held.join(", ") };
  }),
);
