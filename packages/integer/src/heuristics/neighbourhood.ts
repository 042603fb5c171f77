import { INTEGRALITY, type Model } from "../model.js";
import type { LinearRelaxation } from "../search/linear-relaxation.js";

/** A neighbourhood with fewer of the integers fixed is no easier than the problem. */
const LEAST_FIXED = 0.4;

/**
 * The model with the integers fixed on which the relaxation agrees with the incumbent (Danna, Rothberg and Le Pape
 * 2005), or, without one, with each integer kept next to its relaxed value (Berthold 2014).
 */
export function neighbourhood({ model, domain, x }: LinearRelaxation, incumbent?: Float64Array): Model | undefined {
  const lower = x.map((_, j) => domain.global[2 * j]);
  const upper = x.map((_, j) => -domain.global[2 * j + 1]);
  let free = 0;
  let fixed = 0;
  for (let j = 0; j < x.length; j++) {
    if (!model.integer[j] || lower[j] === upper[j]) continue;
    free++;
    const value = Math.min(Math.max(x[j], lower[j]), upper[j]);
    if (incumbent && Math.abs(value - incumbent[model.origin[j]]) > INTEGRALITY) continue;
    lower[j] = Math.floor(value + INTEGRALITY);
    upper[j] = Math.ceil(value - INTEGRALITY);
    if (lower[j] === upper[j]) fixed++;
  }
  return fixed >= LEAST_FIXED * free ? { ...model, lower, upper, cuts: [] } : undefined;
}
