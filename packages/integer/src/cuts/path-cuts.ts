import type { Rounder } from "./rounder.js";
import type { Scene } from "./scene.js";

const LONGEST_PATH = 6;

/**
 * Rounds each row. Where that gives nothing, it adds a tight row that cancels the continuous column farthest from its
 * bounds, and tries again (Marchand and Wolsey 2001). On a network that yields flow covers and cut-set inequalities.
 */
export function pathCuts(scene: Scene, rounder: Rounder, modelRows: number, round: number, budget: number): void {
  const { rows, columns, step } = scene;
  /** For each continuous column off its bounds, the tight rows that hold it. */
  const links = new Map<number, number[]>();
  const starts: number[] = [];
  for (let i = 0; i < modelRows; i++) {
    const { index, value } = rows[i];
    const isTight = scene.leeway(columns + i) < 1e-6;
    const isVariableBound = index.length === 2 && step[index[0]] !== step[index[1]];
    if (isVariableBound || !(isTight || step[columns + i] > 0)) continue;
    // Nothing can be rounded in a row of integers whose entries have one size.
    if (value.every((a) => Math.abs(a) === step[columns + i])) continue;
    let isLive = false;
    for (const j of index) {
      const isLoose = scene.leeway(j) > 1e-6;
      if (isLoose || step[j] === 0) isLive = true;
      if (isLoose && step[j] === 0) links.get(j)?.push(i) ?? links.set(j, [i]);
    }
    if (isLive) starts.push(i);
  }

  const { sum } = rounder;
  // Each round begins elsewhere, in case the budget runs out.
  for (let k = 0; k < starts.length && budget > 0; k++) {
    const path = [starts[(k + 7919 * round) % starts.length]];
    sum.clear();
    rounder.addRow(path[0], 1);
    while (!rounder.cutPath() && path.length < LONGEST_PATH) {
      let column = -1;
      let next = -1;
      for (let e = 0; e < sum.count; e++) {
        const j = sum.index[e];
        if (Math.abs(sum.value[j]) < 1e-6 || scene.leeway(j) <= (column < 0 ? 0 : scene.leeway(column))) continue;
        const unused = links.get(j)?.filter((i) => !path.includes(i));
        if (!unused?.length) continue;
        column = j;
        next = unused[(round + path[0]) % unused.length];
        budget -= unused.length;
      }
      const factor = column < 0 ? Infinity : -sum.value[column] / rows[next].value[rows[next].index.indexOf(column)];
      if (Math.abs(factor) > 1e4) break;
      path.push(next);
      rounder.addRow(next, factor);
    }
    budget -= path.length * sum.count;
  }
}
