import type { Problem } from "@mehrotra/core";
import { ModelError } from "../model-error.js";
import type { IndexedSolution } from "../name-solution.js";
import { answerOf } from "./answer.js";
import { type Builder, hessianOf, Row } from "./builder.js";
import { Compiler } from "./compiler.js";
import { explain } from "./explain.js";
import { Goal, type Parts } from "./parts.js";
import { Sum } from "./terms.js";
import type { Answer, Run, Steps } from "./types.js";

/** An optimum is known to about this share of its terms. Held exactly, it may be just out of reach. */
const ACCURACY = 1e-8;

export function compileOne(parts: Parts): Problem {
  const [goal, ...later] = goalsOf(parts);
  if (later.length === 0) return stageOf(new Compiler(parts), parts, goal, 0).problem;
  throw new ModelError([], `has ${later.length + 1} objectives, and a Problem holds one. Pass the model to solve.`);
}

/** Each objective in turn, with those before it held within their slack. */
export function* solveInOrder(parts: Parts): Steps<Answer> {
  const goals = goalsOf(parts);
  const compiler = new Compiler(parts);
  const { builder, constraints } = compiler;
  const held: Held[] = [];
  let answer: Answer | undefined;
  for (const [rank, goal] of goals.entries()) {
    let { problem, row } = stageOf(compiler, parts, goal, rank);
    let solution = yield [problem, constraints];
    if (answer && solution.status === "infeasible") {
      for (const { index, size } of held.splice(0)) {
        builder.rowLower[index] -= ACCURACY * size;
        builder.rowUpper[index] += ACCURACY * size;
      }
      problem = {
        ...problem,
        rowLower: Float64Array.from(builder.rowLower),
        rowUpper: Float64Array.from(builder.rowUpper),
      };
      solution = yield [problem, constraints];
    }
    const prefix = goals.length > 1 ? `Priority ${goal.priority}: ` : "";
    if (answer && solution.status === "infeasible") {
      const message = `${prefix}The earlier objectives could not be held at their optima. Give them some slack.`;
      return { ...answer, status: "inaccurate", message };
    }
    const iterations: number = solution.iterations + (answer?.iterations ?? 0);
    answer = { ...answerOf(compiler, problem, solution, goal.body), iterations, message: prefix + solution.message };
    if (solution.status === "infeasible") return { ...answer, ...(yield* explain(compiler, problem, solution)) };
    if (solution.status !== "optimal" || rank + 1 === goals.length) break;
    for (const each of hold(builder, goal, row, problem, solution.x)) held.push(each);
  }
  return answer as Answer;
}

export function drive(
  steps: Steps<Answer>,
  run: Run<IndexedSolution | Promise<IndexedSolution>>,
  given?: IndexedSolution,
): Answer | Promise<Answer> {
  for (let step = steps.next(given as IndexedSolution); ; ) {
    if (step.done) return step.value;
    const solution = run(...step.value);
    if ("then" in solution) return solution.then((later) => drive(steps, run, later));
    step = steps.next(solution);
  }
}

/** Copies, since the model may change while a worker solves it. With no objective, any feasible point is optimal. */
function goalsOf({ goals }: Parts): Goal[] {
  const copies = Array.from(
    goals.values(),
    (goal) => new Goal(goal.body, goal.sense, goal.priority, goal.slack, goal.relativeSlack),
  );
  return copies.length > 0
    ? copies.sort((a, b) => a.priority - b.priority)
    : [new Goal(new Sum(), "minimize", 1, 0, 0)];
}

function stageOf(
  compiler: Compiler,
  { name }: Parts,
  { body, sense }: Goal,
  rank: number,
): { problem: Problem; row: Row } {
  const objectiveName = rank === 0 ? "objective" : `objective${rank + 1}`;
  const place = { path: [sense], name: `#${objectiveName}`, helpers: 0 };
  const row = compiler.objective(body, sense === "minimize" ? 1 : -1, place);
  const problem = { ...compiler.builder.toProblem(sense, row), objectiveName, ...(name !== undefined && { name }) };
  return { problem, row };
}

interface Held {
  readonly index: number;
  /** Of the row's terms at the optimum. */
  readonly size: number;
}

/**
 * Adds the rows that keep an objective near its value at x. With no slack, a quadratic row would have no interior. But a
 * convex quadratic's optima share Qx and the linear part (Mangasarian, 1988), so linear rows can hold it.
 */
function* hold(builder: Builder, goal: Goal, objective: Row, problem: Problem, x: Float64Array): Iterable<Held> {
  const name = `#${problem.objectiveName}`;
  const [value] = valueAt(objective, x);
  const slack = goal.slack + goal.relativeSlack * Math.abs(value + objective.constant);
  const { products } = objective;
  const isPinned = products !== undefined && slack === 0 && !problem.integer;
  const row = Object.assign(new Row(), objective, { constant: 0, products: isPinned ? undefined : products });
  const [best, size] = valueAt(row, x);
  const [lower, upper] = goal.sense === "minimize" ? [-Infinity, best + slack] : [best - slack, Infinity];
  yield { index: builder.addRow(name, row, lower, upper), size };
  if (!isPinned) return;
  const { columns, colStart, rowIndex, values } = hessianOf(products, x.length);
  for (let j = 0; j < columns; j++) {
    const slope = new Row();
    for (let k = colStart[j]; k < colStart[j + 1]; k++) slope.add(rowIndex[k], values[k]);
    const [level, size] = valueAt(slope, x);
    if (slope.columns.length > 0) yield { index: builder.addRow(`${name}#${j}`, slope, level, level), size };
  }
}

/** Without the constant. */
function valueAt({ columns, values, products }: Row, x: Float64Array): [value: number, size: number] {
  const terms = columns.map((j, k) => values[k] * x[j]);
  products?.values.forEach((value, k) => {
    terms.push(value * x[products.first[k]] * x[products.second[k]]);
  });
  return [terms.reduce((total, term) => total + term, 0), terms.reduce((total, term) => total + Math.abs(term), 0)];
}
