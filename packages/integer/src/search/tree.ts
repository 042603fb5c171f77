import { isFractional } from "../model.js";
import { type Branch, Branching } from "./branching.js";
import { type Node, OpenNodes } from "./open-nodes.js";
import { Stop } from "./progress.js";
import type { Quest } from "./quest.js";
import type { Relaxation } from "./relaxation.js";

/** A plunge ends after this many steps back, or where it has used up this share of the gap. */
const MOST_BACKTRACKS = 10;
const PLUNGE_SHARE = 0.5;
/** The iterations that strong branching may take: these, and this share of the nodes' own. */
const TRIAL_ALLOWANCE = 500;
const TRIAL_SHARE = 0.3;
/** With this many open nodes the search goes depth first, which opens few more. */
const MOST_OPEN = 200_000;
/** The numbers that saved bases may hold in all. */
const MOST_SAVED = 2 ** 25;
/** Branching on columns without a bound may never end. The search gives up after this many with nothing gained. */
const MOST_BLIND_BRANCHES = 20_000;
/** A node whose solve fails is split, unless that happens this often and at more than a tenth of the nodes. */
const MOST_FAILURES = 50;

export interface TreeHooks {
  /** False for the search of a heuristic, whose nodes are not counted and whose bounds say nothing of the problem. */
  readonly isMain: boolean;
  /** Called at a solved node before it branches. True if it must be solved again. */
  atNode(): boolean;
  /** Bounds that now hold everywhere, as pairs of a term and a value. */
  globalBounds(): number[];
  /** Asked between plunges. */
  shouldPause(): boolean;
}

/** Branch and bound: plunges depth first for as long as that looks good, and then turns to the best open node. */
export class Tree {
  nodes = 0;
  /** The simplex iterations that the nodes themselves have taken. */
  iterations = 0;
  /** The least bound of the nodes that could be neither solved nor split. */
  lost = Infinity;
  readonly branching: Branching;
  private readonly open = new OpenNodes();
  private readonly plunge: Node[] = [];
  /** The nodes whose decisions the domain holds. */
  private readonly path: Node[];
  /** The node whose basis the relaxation has, or had a few steps ago. */
  private warm: Node | undefined;
  private cutoff = Infinity;
  private blindBranches = 0;
  private plunges = 0;
  private failures = 0;
  private basisLength = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly quest: Quest,
    private readonly hooks: TreeHooks,
  ) {
    const { bound } = relaxation;
    const root = {
      parent: undefined,
      depth: 0,
      changes: [],
      parentObjective: bound,
      distance: 0,
      bound,
      estimate: bound,
      basis: undefined,
    };
    this.path = [root];
    this.open.push(root);
    this.branching = new Branching(relaxation, quest);
  }

  /** True once every node is closed or lost; false on a pause, with the domain at the root. */
  run(): boolean {
    const { open, plunge, quest, hooks } = this;
    const { incumbent, progress } = quest;
    while (open.nodes.length > 0 && open.bound <= incumbent.cutoff) {
      if (!this.updateRoot()) break;
      if (hooks.shouldPause()) {
        this.relaxation.domain.backtrack(0);
        return false;
      }
      const least = open.bound;
      const proved = Math.min(least, this.lost);
      if (hooks.isMain && proved > progress.bound) {
        if (incumbent.x) this.blindBranches = 0;
        progress.bound = proved;
      }
      plunge.push(open.take(++this.plunges % 2 === 0));
      for (let taken = 0, backtracks = 0; plunge.length > 0; taken++) {
        const node = plunge.pop() as Node;
        if (node.bound > incumbent.cutoff) continue;
        if (node.parent !== this.path[this.path.length - 1]) backtracks++;
        const isPromising = node.bound <= least + PLUNGE_SHARE * (incumbent.cutoff - least) || !(least > -Infinity);
        if (taken === 0 || (isPromising && backtracks <= MOST_BACKTRACKS) || open.nodes.length > MOST_OPEN)
          this.visit(node);
        else open.push(node);
      }
    }
    return true;
  }

  /** Applies what a new incumbent and the shortest nogoods mean for every node. False if that leaves nothing. */
  private updateRoot(): boolean {
    const { domain, model } = this.relaxation;
    const { cutoff } = this.quest.incumbent;
    if (cutoff === this.cutoff && domain.nogoods.units.length === 0) return true;
    if (cutoff < this.cutoff) this.blindBranches = 0;
    this.cutoff = cutoff;
    domain.backtrack(0);
    this.path.length = 1;
    domain.limitCost(cutoff - model.offset);
    return domain.apply(this.hooks.globalBounds());
  }

  private visit(node: Node): void {
    const { relaxation, hooks } = this;
    const { incumbent, progress, pseudoCosts } = this.quest;
    const { domain, model, x } = relaxation;
    if (hooks.isMain) progress.beginNode();
    this.nodes++;
    const { basis } = node;
    node.basis = undefined;
    if (!this.enter(node)) return;
    if (basis && node.parent !== this.warm) relaxation.load?.(basis);
    this.warm = node.parent;
    for (let round = 0; ; round++) {
      const { iterations } = progress;
      const verdict = relaxation.solve();
      this.iterations += progress.iterations - iterations;
      if (round === 0 && node.depth > 0 && verdict === "solved") {
        pseudoCosts.recordGain(
          this.branching.key(node.changes[0]),
          relaxation.bound - node.parentObjective,
          node.distance,
        );
      }
      if (verdict === "pruned") return;
      node.bound = Math.max(node.bound, relaxation.bound);
      if (!this.tighten(node, relaxation.impliedBounds?.() ?? [])) return;

      const fractional: number[] = [];
      let isOutside = false;
      for (let j = 0; j < x.length && verdict === "solved"; j++) {
        if (!model.integer[j]) continue;
        if (x[j] < domain.lower(j) - 1e-6 || x[j] > domain.upper(j) + 1e-6) isOutside = true;
        else if (isFractional(x[j])) fractional.push(j);
      }
      if (isOutside && round < 100) continue;
      if (fractional.length > 0 && round === 0 && hooks.atNode()) continue;
      const branch =
        fractional.length > 0 ? this.chooseBranch(fractional) : this.finishOrSplit(node, verdict === "solved");
      if (!branch || node.bound > incumbent.cutoff) return;
      if (!branch.isForced) this.split(node, branch, fractional);
      if (!branch.isForced || !this.tighten(node, [branch.term, branch.value])) return;
    }
  }

  private chooseBranch(fractional: number[]): Branch {
    const budget = TRIAL_ALLOWANCE + TRIAL_SHARE * this.iterations;
    return this.branching.choose(
      fractional,
      this.hooks.isMain ? budget : budget / 10,
      Math.min(10 + (2 * this.iterations) / this.nodes, 50),
    );
  }

  /**
   * The point looks integral, or the solve failed. Unless rounding gives a point as good as the node's bound, the node is
   * split all the same: so a big M cannot hide behind a value of 1e-7.
   */
  private finishOrSplit(node: Node, isSolved: boolean): Branch | undefined {
    const { relaxation } = this;
    const { incumbent } = this.quest;
    const { domain, model, x } = relaxation;
    if (isSolved) {
      relaxation.refresh?.();
      incumbent.offer(model, x);
      if (node.bound > incumbent.cutoff) return undefined;
    }
    const givesUp = !isSolved && ++this.failures > MOST_FAILURES + this.nodes / 10;
    let column = -1;
    const error = (j: number): number => Math.abs(x[j] - Math.round(x[j]));
    for (let j = 0; j < x.length; j++) {
      if (!model.integer[j]) continue;
      x[j] = Math.min(Math.max(x[j] || 0, domain.lower(j)), domain.upper(j));
      if (domain.range(j) > 0 && Math.abs(x[j]) < 2 ** 52 && (column < 0 || error(j) > error(column))) column = j;
    }
    if (column >= 0 && !givesUp)
      return { term: 2 * column, value: Math.min(Math.floor(x[column]) + 1, domain.upper(column)) };
    const isFixed = model.integer.every((flag, j) => !flag || domain.range(j) === 0);
    if (!incumbent.complete(model.lift(x)) || !isFixed) this.lost = Math.min(this.lost, node.bound);
    return undefined;
  }

  private split(parent: Node, { term, value }: Branch, fractional: number[]): void {
    const { relaxation, branching } = this;
    if (relaxation.domain.range(term >> 1) > 1e9 && ++this.blindBranches > MOST_BLIND_BRANCHES) {
      throw new Stop(
        "iteration-limit",
        "The search was given up, as it need not end: give the integer variables bounds.",
      );
    }
    const cheapest = (j: number): number => Math.min(branching.expectedGain(2 * j), branching.expectedGain(2 * j + 1));
    const rest = fractional.reduce((sum, j) => (j === term >> 1 ? sum : sum + cheapest(j)), parent.bound);
    const child = (raised: number, least: number, basis: Node["basis"]): Node => ({
      parent,
      depth: parent.depth + 1,
      changes: [raised, least],
      parentObjective: relaxation.bound,
      distance: branching.distance(raised),
      bound: parent.bound,
      estimate: rest + branching.expectedGain(raised),
      basis,
    });
    const basis =
      (this.open.nodes.length + this.plunge.length) * this.basisLength < MOST_SAVED ? relaxation.save?.() : undefined;
    this.basisLength = basis?.length ?? this.basisLength;
    this.plunge.push(child(term ^ 1, 1 - value, basis), child(term, value, basis));
    this.warm = parent;
  }

  private tighten(node: Node, changes: number[]): boolean {
    const { domain, conflicts } = this.relaxation;
    if (changes.length === 0) return true;
    for (const entry of changes) node.changes.push(entry);
    if (domain.apply(changes)) return true;
    conflicts.learnFromDomain();
    return false;
  }

  /** Moves the domain to a node, from the deepest ancestor that it holds. False on a contradiction. */
  private enter(node: Node): boolean {
    const { path } = this;
    const { domain, conflicts, model } = this.relaxation;
    const missing: Node[] = [];
    for (let step = node; path[step.depth] !== step; step = step.parent as Node) missing.push(step);
    path.length = node.depth + 1 - missing.length;
    domain.backtrack(path.length - 1);
    domain.limitCost(this.quest.incumbent.cutoff - model.offset);
    for (const step of missing.reverse()) {
      const { size } = domain;
      domain.levels.push(size);
      const holds = domain.apply(step.changes);
      if (step === node)
        this.quest.pseudoCosts.recordInferences(this.branching.key(node.changes[0]), domain.size - size);
      if (!holds) {
        conflicts.learnFromDomain();
        domain.backtrack(path.length - 1);
        return false;
      }
      path.push(step);
    }
    return true;
  }
}
