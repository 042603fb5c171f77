import { Implications } from "../domain/implications.js";
import { activityOf, type Row } from "../model.js";
import type { LinearRelaxation } from "../search/linear-relaxation.js";
import type { Quest } from "../search/quest.js";
import type { Verdict } from "../search/relaxation.js";
import { cliqueCuts } from "./clique-cuts.js";
import { pathCuts } from "./path-cuts.js";
import { Rounder } from "./rounder.js";
import { Scene } from "./scene.js";
import { selectCuts, tidy } from "./select.js";
import { tableauCuts } from "./tableau-cuts.js";

/** The rounds end once this many in a row have each closed less than this share of the gap. */
const PATIENCE = 3;
const LEAST_SHARE = 0.015;
/** The gap is taken to be no more than this share of the bound, as a first point may be poor. */
const WIDEST_GAP = 0.2;
const MOST_POOLED = 1000;

/** Adds rounds of cuts to a solved root, for as long as they pay. Only those that bind stay. */
export function cutRounds(
  relaxation: LinearRelaxation,
  quest: Quest,
  mostRounds: number,
  onRound: () => void,
): Verdict {
  const { domain, model } = relaxation;
  const entries = domain.sides.terms.length;
  const implications = new Implications(domain, 1e6 + 50 * entries, quest.progress.checkpoint);
  /** Cuts that went slack, and may be broken again. */
  let pool: Row[] = [];
  for (let round = 0, stalled = 0; round < mostRounds && stalled < PATIENCE; round++) {
    const { rows, simplex, bound } = relaxation;
    const x = new Float64Array(model.cost.length + rows.length);
    simplex.readValues(x);
    const scene = new Scene(rows, x, domain, implications);
    if (scene.fractional.length === 0) break;
    const rounder = new Rounder(scene, quest.progress.checkpoint);
    pathCuts(scene, rounder, model.rows.length, round, 2e5 + 20 * entries);
    tableauCuts(scene, rounder, simplex);
    const found = scene.broken.concat(rounder.cuts, cliqueCuts(scene, implications));
    if (implications.isInfeasible) return "pruned";
    const pooled = pool.filter((cut) => activityOf(cut, x) > cut.upper + 1e-5);
    const cuts = selectCuts(pooled.concat(found.filter((cut) => tidy(cut, domain))), x, domain, 500 + entries / 2);
    if (cuts.length === 0) break;
    pool = [...new Set(pool.concat(relaxation.replaceCuts(cuts)))].slice(-MOST_POOLED);
    const verdict = relaxation.solve();
    if (verdict !== "solved") return verdict;
    onRound();
    const gap = Math.min(quest.incumbent.cutoff - bound, WIDEST_GAP * Math.abs(bound));
    stalled = relaxation.bound - bound > LEAST_SHARE * gap + 1e-9 * Math.abs(bound) ? 0 : stalled + 1;
  }
  relaxation.replaceCuts([]);
  return relaxation.solve();
}
