import { randomIntegers } from "./random.js";

/** A minimum-cost flow across a square grid. Its rows come shuffled, which shows what an ordering is worth. */
export function gridFlow(side: number): string {
  const random = randomIntegers();
  const name = (node: number): string => `n${Math.floor(node / side)}_${node % side}`;
  const balances: string[][] = Array.from({ length: side * side }, () => []);
  const costs: string[] = [];
  const bounds: string[] = [];

  function addRoad(from: number, to: number): void {
    const road = `${name(from)}.${name(to)}`;
    costs.push(`  + ${1 + random(20)} ${road}`);
    bounds.push(`  ${road} <= ${2 + random(4)}`);
    balances[from].push(`+ ${road}`);
    balances[to].push(`- ${road}`);
  }

  for (let node = 0; node < side * side; node++) {
    const east = node % side < side - 1 ? [node + 1] : [];
    const south = node + side < side * side ? [node + side] : [];
    for (const other of [...east, ...south]) {
      addRoad(node, other);
      addRoad(other, node);
    }
  }

  const supply = (node: number): number => (node < side ? 1 : node >= side * (side - 1) ? -1 : 0);
  const rows = balances
    .map((terms, node) => ({ place: random(1e6), text: `  ${name(node)}: ${terms.join(" ")} = ${supply(node)}` }))
    .sort((a, b) => a.place - b.place);
  return [
    `\\ Carry goods from the north edge of a ${side} × ${side} grid`,
    "\\ of roads to the south edge, at the least cost.",
    "Minimize",
    " cost:",
    ...costs,
    "Subject To",
    ...rows.map(({ text }) => text),
    "Bounds",
    ...bounds,
    "End\n",
  ].join("\n");
}
