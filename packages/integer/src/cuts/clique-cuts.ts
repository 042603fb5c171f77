import type { Implications } from "../domain/implications.js";
import type { Row } from "../model.js";
import { cliqueRow } from "../presolve/cliques.js";
import type { Scene } from "./scene.js";

/** From each fractional binary, grows a set of which at most one can rise, taking the highest values first. */
export function cliqueCuts({ fractional, domain, distance }: Scene, implications: Implications): Row[] {
  const cuts: Row[] = [];
  const highest = (terms: number[]): number => terms.reduce((best, t) => (distance[t] > distance[best] ? t : best));
  for (const term of fractional.flatMap((j) => [2 * j, 2 * j + 1])) {
    const clique = [term];
    const height = (): number => clique.reduce((sum, t) => sum + distance[t], 0);
    implications.extend(clique, (candidates) => {
      const best = highest(candidates);
      return distance[best] > 1e-6 || height() > 1.01 ? best : -1;
    });
    const isSound =
      new Set(clique.map((t) => t >> 1)).size === clique.length && clique.every((t) => domain.isBinary(t >> 1));
    if (isSound && height() > 1.01) cuts.push(cliqueRow(clique, domain));
  }
  return cuts;
}
