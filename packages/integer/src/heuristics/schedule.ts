import type { Model } from "../model.js";
import type { LinearRelaxation } from "../search/linear-relaxation.js";
import type { Quest } from "../search/quest.js";
import type { Tree } from "../search/tree.js";
import { dive } from "./dive.js";
import { neighbourhood } from "./neighbourhood.js";

/** The heuristics' iterations over the search's own, when they never succeed and when they always do. */
const LEAST_SHARE = 0.1;
const MOST_SHARE = 0.6;
/** What setting up a neighbourhood costs, in iterations. */
const SET_UP = 100;

/** Takes dives and neighbourhoods in turn, so that an easy problem pays little for them. */
export class Schedule {
  private spent = 0;
  private turn = 0;
  private successes = 0;

  /** `searchWithin` is absent within a neighbourhood. */
  constructor(
    private readonly relaxation: LinearRelaxation,
    private readonly quest: Quest,
    private readonly searchWithin?: (model: Model, budget: number) => void,
  ) {}

  /** True if the node should be solved again. */
  run(tree: Tree): boolean {
    const { relaxation, quest, searchWithin } = this;
    const { incumbent, progress } = quest;
    const { iterations, objective } = progress;
    const share = LEAST_SHARE + ((MOST_SHARE - LEAST_SHARE) * (this.successes + 1)) / (this.turn + 1);
    const effort = searchWithin ? iterations - this.spent : tree.iterations;
    if (this.spent > share * effort) return false;
    const budget = 500 + Math.floor(effort / 5);
    const turn = this.turn++;
    const dives = !searchWithin || turn % 2 === 0;
    if (dives) {
      const basis = relaxation.save();
      dive(relaxation, quest, tree.branching, searchWithin ? turn >> 1 : turn, budget);
      relaxation.load(basis);
    } else {
      const model = neighbourhood(relaxation, turn % 6 === 1 ? undefined : incumbent.x);
      if (model) searchWithin(model, budget);
      if (model) this.spent += SET_UP;
    }
    this.spent += progress.iterations - iterations + 10;
    if (progress.objective < objective) this.successes++;
    return dives || progress.objective < objective;
  }
}
