import { Domain } from "../domain/domain.js";
import { Implications } from "../domain/implications.js";
import type { Model } from "../model.js";
import { mergeCliques } from "./cliques.js";
import { Draft } from "./draft.js";
import { boundByLocks } from "./dual-bounds.js";
import { probe } from "./probe.js";
import { mergeParallelRows, reduceRows } from "./rows.js";
import { substituteColumns } from "./substitute.js";
import { breakSymmetry } from "./symmetry.js";

const MOST_PASSES = 20;
const MOST_PROBINGS = 3;

/** A smaller, tighter model with the same optimum, if that is within the cutoff. Undefined where no point is. */
export function presolve(model: Model, cutoff: number, probes: boolean, checkpoint: () => void): Model | undefined {
  const draft = new Draft(model);
  for (let round = 0; ; round++) {
    simplify(draft, checkpoint);
    if (draft.isInfeasible) return undefined;
    if (!probes || round === MOST_PROBINGS || draft.rows.length === 0) break;
    const { changes } = draft;
    if (round === 0) breakSymmetry(draft);
    const domain = new Domain(draft);
    domain.limitCost(cutoff - draft.offset);
    const implications = new Implications(domain, 2e5 + 20 * domain.sides.terms.length, checkpoint);
    if (!domain.propagate()) return undefined;
    probe(draft, implications);
    mergeCliques(draft, implications);
    if (implications.isInfeasible) return undefined;
    for (let j = 0; j < draft.cost.length; j++) draft.narrow(j, domain.lower(j), domain.upper(j));
    if (draft.changes === changes) break;
    probes = draft.changes - changes > draft.cost.length / 20;
  }
  return draft.finish();
}

/** Ends with the rows tidy: none holds a fixed column. */
function simplify(draft: Draft, checkpoint: () => void): void {
  for (let pass = 0; !draft.isInfeasible; pass++) {
    const { changes } = draft;
    checkpoint();
    reduceRows(draft, pass > 0);
    if (draft.isInfeasible) return;
    if (pass < 2) mergeParallelRows(draft);
    boundByLocks(draft);
    substituteColumns(draft, checkpoint);
    if (pass >= MOST_PASSES || (pass > 0 && draft.changes - changes <= draft.cost.length / 1000)) break;
  }
  draft.rows = draft.rows.filter((row) => {
    draft.dropFixed(row);
    if (row.index.length === 0 && (row.lower > 1e-7 || row.upper < -1e-7)) draft.isInfeasible = true;
    if (row.lower > row.upper + 1e-7) draft.isInfeasible = true;
    return row.index.length > 0;
  });
}
