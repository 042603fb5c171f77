import { cutRounds } from "../cuts/cut-rounds.js";
import { localSearch } from "../heuristics/local-search.js";
import { roundAndPropagate } from "../heuristics/rounding.js";
import { Schedule } from "../heuristics/schedule.js";
import { MOST_COLD_ITERATIONS, type Model } from "../model.js";
import { presolve } from "../presolve/presolve.js";
import { interiorBasis } from "./interior-basis.js";
import { LinearRelaxation } from "./linear-relaxation.js";
import type { Quest } from "./quest.js";
import type { Verdict } from "./relaxation.js";
import { Tree } from "./tree.js";

/** A young search starts again, on a smaller model, once this share of its integers is fixed. */
const RESTART_SHARE = 0.4;
const MOST_NODES_TO_RESTART = 1000;
const CUT_ROUNDS = 50;
const CUT_ROUNDS_IN_A_HEURISTIC = 3;

/**
 * Searches a linear model. Returns the least bound of the nodes that it had to give up, or "unbounded" if the
 * relaxation seems so. With a `budget` of iterations, it is a heuristic's search and proves nothing.
 */
export function branchAndCut(given: Model, quest: Quest, budget = Infinity): number | "unbounded" {
  const { incumbent, progress } = quest;
  const isMain = budget === Infinity;
  const last = progress.iterations + budget;
  const model = isMain && !quest.presolves ? given : presolve(given, incumbent.cutoff, isMain, progress.checkpoint);
  if (!model) return Infinity;
  if (isMain) incumbent.useGridOf(model);
  const relaxation = new LinearRelaxation(model, quest);
  const { domain } = relaxation;
  const verdict = solveRoot(relaxation, quest, budget);
  if (verdict === "pruned" || verdict === "unbounded") return verdict === "pruned" ? Infinity : verdict;

  const rootProof = verdict === "solved" ? relaxation.proof(model.cost.slice()) : undefined;
  const schedule = new Schedule(
    relaxation,
    quest,
    isMain ? (part, most) => branchAndCut(part, quest, most) : undefined,
  );
  const integers = [...model.cost.keys()].filter((j) => model.integer[j]);
  const tree: Tree = new Tree(relaxation, quest, {
    isMain,
    atNode: () => schedule.run(tree),
    globalBounds: () => (rootProof ? relaxation.impliedBounds(rootProof) : []),
    shouldPause: () =>
      isMain
        ? quest.presolves &&
          tree.nodes < MOST_NODES_TO_RESTART &&
          integers.filter((j) => domain.globalRange(j) === 0).length > RESTART_SHARE * integers.length
        : progress.iterations + tree.nodes > last,
  });
  if (tree.run() || !isMain) return tree.lost;
  const lower = model.lower.map((_, j) => domain.lower(j));
  const upper = model.upper.map((_, j) => domain.upper(j));
  return branchAndCut({ ...model, lower, upper, cuts: relaxation.rows.slice(model.rows.length) }, quest);
}

/** Solves the relaxation, looks for a first point near it, and cuts. */
function solveRoot(relaxation: LinearRelaxation, quest: Quest, budget: number): Verdict {
  const { incumbent, progress } = quest;
  const { domain, model } = relaxation;
  const isMain = budget === Infinity;
  const recordBound = (): void => {
    if (isMain) progress.bound = Math.max(progress.bound, relaxation.bound);
  };
  domain.limitCost(incumbent.cutoff - model.offset);
  if (!domain.propagate()) return "pruned";
  let verdict = relaxation.solve(isMain ? MOST_COLD_ITERATIONS : budget);
  if (verdict === "undecided" && isMain) {
    const basis = interiorBasis(relaxation, quest);
    if (basis) relaxation.load(basis);
    verdict = relaxation.solve();
  }
  if (verdict !== "solved") return verdict;
  recordBound();

  const basis = relaxation.save();
  if (roundAndPropagate(relaxation, quest, 200 + progress.iterations)) relaxation.load(basis);
  if (isMain && relaxation.bound <= incumbent.cutoff && !model.integer.includes(0)) localSearch(relaxation, quest);
  verdict = relaxation.solve();
  if (verdict !== "solved") return verdict;
  return cutRounds(relaxation, quest, isMain ? CUT_ROUNDS : CUT_ROUNDS_IN_A_HEURISTIC, recordBound);
}
