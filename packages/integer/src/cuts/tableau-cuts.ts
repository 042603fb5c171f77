import type { WarmSimplex } from "@mehrotra/simplex";
import type { Rounder } from "./rounder.js";
import type { Scene } from "./scene.js";

const MOST_ROWS = 50;
const MOST_ENTRIES = 3e5;

/** Gomory's (1960) cuts: rounds the tableau's short rows of very fractional columns. Each is summed afresh from the data. */
export function tableauCuts({ x, fractional, rows }: Scene, rounder: Rounder, simplex: WarmSimplex): void {
  const lengths = simplex.save();
  const promise = (j: number): number => {
    const fraction = x[j] - Math.floor(x[j]);
    return fraction < 0.005 || fraction > 0.995 || lengths[j] <= 0 ? 0 : (fraction * (1 - fraction)) / lengths[j];
  };
  const chosen = fractional.filter((j) => promise(j) > 0).sort((a, b) => promise(b) - promise(a));
  for (let k = 0, entries = 0; k < Math.min(chosen.length, MOST_ROWS) && entries < MOST_ENTRIES; k++) {
    const { count, index, value } = simplex.inverseRow(chosen[k]);
    rounder.sum.clear();
    for (let e = 0; e < count; e++) {
      if (Math.abs(value[e]) > 1e-11) rounder.addRow(index[e], value[e]);
      entries += rows[index[e]].index.length;
    }
    rounder.cutTableauRow();
  }
}
