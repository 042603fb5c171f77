import { roundAndPropagate } from "../heuristics/rounding.js";
import type { Statement } from "../statement.js";
import { branchAndCut } from "./branch-and-cut.js";
import { InteriorRelaxation } from "./interior-relaxation.js";
import type { Quest } from "./quest.js";
import { Tree } from "./tree.js";

/** The iterations that may go into filling in a partial start. */
const START_BUDGET = 10_000;

/** Returns the least bound of the nodes that were given up, or "unbounded" if the relaxation seems so. */
export function search(statement: Statement, quest: Quest, start?: ArrayLike<number>): number | "unbounded" {
  const { model, isLinear } = statement;
  if (model.lower.some((low, j) => low > model.upper[j])) return Infinity;
  quest.progress.checkpoint();
  if (isLinear) quest.incumbent.useGridOf(model);
  if (start) tryStart(statement, quest, start);
  return isLinear ? branchAndCut(model, quest) : branchAndBound(statement, quest);
}

function tryStart({ model, isLinear }: Statement, quest: Quest, start: ArrayLike<number>): void {
  const { integer } = model;
  const given = (bound: number, j: number): number =>
    integer[j] && !Number.isNaN(start[j])
      ? Math.min(Math.max(Math.round(start[j]), model.lower[j]), model.upper[j])
      : bound;
  const lower = model.lower.map(given);
  const upper = model.upper.map(given);
  if (lower.every((low, j) => low === upper[j] || !integer[j]))
    quest.incumbent.complete(lower.map((low, j) => (integer[j] ? low : 0)));
  else if (isLinear) branchAndCut({ ...model, lower, upper }, quest, START_BUDGET);
}

function branchAndBound(statement: Statement, quest: Quest): number | "unbounded" {
  const relaxation = new InteriorRelaxation(statement, quest);
  const verdict = relaxation.domain.propagate() ? relaxation.solve() : "pruned";
  if (verdict === "pruned" || verdict === "unbounded") return verdict === "pruned" ? Infinity : verdict;
  quest.progress.bound = relaxation.bound;
  const tree: Tree = new Tree(relaxation, quest, {
    isMain: true,
    // At nodes 1, 2, 4, 8 and so on. An interior point leaves every candidate fractional, so the highest are rounded up.
    atNode: () => (tree.nodes & (tree.nodes - 1)) === 0 && roundAndPropagate(relaxation, quest, Infinity, 0.99),
    globalBounds: () => [],
    shouldPause: () => false,
  });
  tree.run();
  return tree.lost;
}
