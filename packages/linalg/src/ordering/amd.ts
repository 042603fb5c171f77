import { type Int, toInt, toReal } from "@mehrotra/core";
import type { Adjacency } from "./adjacency.js";
import { DegreeLists, NONE } from "./degree-lists.js";
import type { Pace } from "./pace.js";
import { QuotientGraph } from "./quotient-graph.js";
import { Twins } from "./twins.js";

const LARGEST_STAMP = 0x3fffffff;

/**
 * An order by approximate minimum degree: Amestoy, Davis and Duff (1996), SIAM J. Matrix Anal. Appl. 17(4).
 * While a pivot p is eliminated, the variables of its element Lp are marked by a negated weight.
 */
export class MinimumDegree extends QuotientGraph {
  private readonly stages: Int32Array;
  private readonly byFill: boolean;
  private readonly order: Int32Array;
  private readonly queue: DegreeLists;
  /** For a variable, a bound on its external degree. For an element, the weight of its variables. */
  private readonly degree: Int32Array;
  /** For an element e, `stamp` + |Le \ Lp|. Lower values are stale. */
  private readonly outside: Int32Array;
  private readonly twins: Twins;
  private readonly pace: Pace;
  private stage: Int = -1;
  private stamp: Int = 1;
  private largestElement: Int = 0;
  /** The weight of all variables. */
  private remaining: Int = 0;
  /** The places of `order` below this one are for pivots, and the rest hold dense nodes. */
  private pivotPlaces: Int = 0;

  /** See `MinimumDegreeOptions`. */
  constructor(graph: Adjacency, stages: Int32Array, byFill: boolean, degreeLimit: Int, pace: Pace) {
    super(graph, pace);
    const { size } = graph;
    this.pace = pace;
    this.stages = new Int32Array(size);
    this.stages.set(stages);
    this.byFill = byFill;
    this.remaining = size;
    this.pivotPlaces = size;
    this.order = new Int32Array(size);
    this.queue = new DegreeLists(size);
    this.degree = new Int32Array(size);
    this.degree.set(this.length);
    this.outside = new Int32Array(size);
    this.twins = new Twins(this);
    this.setAside(graph, degreeLimit);
  }

  run(): Int32Array {
    const { order, nextMember } = this;
    for (let placed = 0; placed < this.pivotPlaces; ) {
      while (this.queue.count === 0) this.openNextStage();
      const pivot = this.queue.takeLeast();
      this.formElement(pivot);
      this.pace.spend(this.measureElements(pivot));
      this.updateVariables(pivot);
      this.advanceStamp();
      this.twins.mergeWithin(pivot, this.stages);
      this.requeue(pivot);

      let member = pivot;
      do {
        order[placed++] = member;
        member = nextMember[member];
      } while (member !== pivot);
    }
    return order;
  }

  private setAside(graph: Adjacency, limit: Int): void {
    const { size, start, neighbours } = graph;
    for (let i = size - 1; i >= 0; i--) {
      if (this.length[i] <= limit) continue;
      this.drop(i);
      this.remaining--;
      this.order[--this.pivotPlaces] = i;
      for (let k = start[i]; k < start[i + 1]; k++) this.degree[neighbours[k]]--;
      this.pace.spend(start[i + 1] - start[i]);
    }
  }

  private openNextStage(): void {
    const { stages, weight, degree, queue } = this;
    const stage = ++this.stage;
    for (let i = 0; i < stages.length; i++)
      if (stages[i] === stage && weight[i] > 0)
        queue.insert(i, this.byFill ? fillRank(degree[i], 0, weight[i]) : degree[i]);
  }

  /** Lp is the union of the pivot's variables and of its elements, which it absorbs. */
  private formElement(pivot: Int): void {
    const { lists, first, length, weight, degree, queue, stages, stage } = this;
    const elements = this.elementCount[pivot];
    this.remaining -= weight[pivot];
    weight[pivot] = 0;

    // Without elements Lp is part of the pivot's own list, and is built in its place.
    if (elements > 0) this.reserve(degree[pivot]);
    const own = first[pivot];
    const begin = elements > 0 ? this.free : own;
    let to = begin;
    let total = 0;
    for (let source = 0; source <= elements; source++) {
      let from = own + elements;
      let end = own + length[pivot];
      if (source < elements) {
        const element = lists[own + source];
        from = first[element];
        if (from === NONE) continue;
        end = from + length[element];
        first[element] = NONE;
      }
      for (; from < end; from++) {
        const i = lists[from];
        const w = weight[i];
        if (w <= 0) continue;
        total += w;
        weight[i] = -w;
        lists[to++] = i;
        if (stages[i] <= stage) queue.remove(i);
      }
    }
    if (elements > 0) this.free = to;
    first[pivot] = begin;
    length[pivot] = to - begin;
    degree[pivot] = total;
    if (total > this.largestElement) this.largestElement = total;
  }

  /** Finds |Le \ Lp| for every element that meets Lp (the paper's Algorithm 2), and returns the work done. */
  private measureElements(pivot: Int): Int {
    const { lists, first, elementCount, weight, degree, outside, stamp } = this;
    let work = 1;
    for (let p = first[pivot], last = p + this.length[pivot]; p < last; p++) {
      const i = lists[p];
      const negatedWeight = weight[i];
      work += this.length[i];
      for (let k = first[i], end = k + elementCount[i]; k < end; k++) {
        const e = lists[k];
        const known = outside[e];
        outside[e] = (known >= stamp ? known : degree[e] + stamp) + negatedWeight;
      }
    }
    return work;
  }

  /** Prunes the list of each variable of Lp, bounds its degree outside Lp, and files it by a hash of its list. */
  private updateVariables(pivot: Int): void {
    const { lists, first, length, elementCount, weight, degree, outside, stamp, twins } = this;
    for (let p = first[pivot], last = p + length[pivot]; p < last; p++) {
      const i = lists[p];
      const begin = first[i];
      let from = begin;
      let to = begin;
      let external = 0;
      let sum = 0;
      for (const end = begin + elementCount[i]; from < end; from++) {
        const e = lists[from];
        if (first[e] === NONE) continue;
        const beyond = outside[e] - stamp;
        if (beyond > 0) {
          external = (external + beyond) | 0;
          sum = (sum + e) | 0;
          lists[to++] = e;
        } else first[e] = NONE; // Aggressive absorption: Le lies within Lp.
      }
      const variablesBegin = to;
      for (const end = begin + length[i]; from < end; from++) {
        const j = lists[from];
        const w = weight[j];
        if (w <= 0) continue;
        external = (external + w) | 0;
        sum = (sum + j) | 0;
        lists[to++] = j;
      }

      if (to === begin) {
        // Mass elimination: i meets nothing but Lp, so it follows the pivot without fill.
        degree[pivot] += weight[i];
        this.remaining += weight[i];
        this.merge(i, pivot);
        continue;
      }
      if (external >= 0 && external < degree[i]) degree[i] = external;

      // The list has lost the pivot or one of its elements, which leaves room for the pivot in front.
      lists[to] = lists[variablesBegin];
      lists[variablesBegin] = lists[begin];
      lists[begin] = pivot;
      elementCount[i] = variablesBegin - begin + 1;
      length[i] = to - begin + 1;
      twins.file(i, sum);
    }
  }

  /** Unmarks what is left of Lp and queues it by its new degrees. */
  private requeue(pivot: Int): void {
    const { lists, first, weight, degree, queue, remaining, stages, stage, byFill } = this;
    const total = degree[pivot];
    const begin = first[pivot];
    const end = begin + this.length[pivot];
    let to = begin;
    for (let p = begin; p < end; p++) {
      const i = lists[p];
      const w = 0 - weight[i];
      if (w <= 0) continue;
      weight[i] = w;
      degree[i] = Math.min(degree[i] + total, remaining) - w;
      if (stages[i] <= stage) queue.insert(i, byFill ? fillRank(degree[i], total - w, w) : degree[i]);
      lists[to++] = i;
    }
    this.length[pivot] = to - begin;
    if (end === this.free) this.free = to;
  }

  private advanceStamp(): void {
    this.stamp += this.largestElement + 1;
    if (this.stamp + this.outside.length < LARGEST_STAMP) return;
    this.outside.fill(0);
    this.stamp = 1;
  }
}

/**
 * The pairs among `degree` neighbours that are not already in `clique`, shared out by the root of the weight, which
 * measures better than the paper's plain mean. The outer root brings the rank back into the range of a degree.
 */
function fillRank(degree: Int, clique: Int, weight: Int): Int {
  const pairs = toReal(degree - clique) * toReal(degree + clique - 1);
  return toInt(Math.ceil(Math.sqrt(pairs / Math.sqrt(toReal(weight)))));
}
