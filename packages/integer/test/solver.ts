import { cones } from "@mehrotra/cones";
import { createProblem, createSolver, type Problem, scaling } from "@mehrotra/core";
import { crossover } from "@mehrotra/crossover";
import { augmentedLdl } from "@mehrotra/kkt-ldl";
import { presolve } from "@mehrotra/presolve";
import { quadratic } from "@mehrotra/qp";
import loadHighs from "highs";
import { below, list, type Random } from "../../crossover/test/problems.js";
import { integer } from "../src/index.js";

export const stackWith = (extension: ReturnType<typeof integer>) =>
  createSolver({
    kkt: augmentedLdl(),
    stages: [scaling(), presolve()],
    extensions: [quadratic(), cones(), crossover(), extension],
  });

export const { solve, prepare } = stackWith(integer());

const highs = await loadHighs();

export function optimumByHighs(problem: Problem): number {
  const { rows: numRows, columns: numCols, colStart, rowIndex, values } = problem.A;
  const { cost: colCost, colLower, colUpper, rowLower, rowUpper } = problem;
  const model = highs.createModel({
    ...{ numRows, numCols, colCost, colLower, colUpper, rowLower, rowUpper, integrality: [...(problem.integer ?? [])] },
    sense: highs.constants.objectiveSense[problem.sense],
    matrix: { format: "csc", numRows, numCols, starts: colStart, indices: rowIndex, values },
  });
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  model.run();
  const objective = model.getObjectiveValue();
  model.dispose();
  return objective;
}

/** Knapsacks that share their items, whose values follow their weights. It takes a real search. */
export function knapsacks(random: Random, rows: number, columns: number): Problem {
  const A = list(rows, () => list(columns, () => 1 + below(random, 1000)));
  return createProblem({
    sense: "maximize",
    cost: list(columns, (j) => A.reduce((sum, row) => sum + row[j] / rows, 500 * random())),
    A,
    rowUpper: A.map((row) => row.reduce((sum, weight) => sum + weight / 4, 0)),
    colUpper: 1,
    integer: list(columns, () => true),
  });
}

/** A flow from node 0 to the last few, with a charge for each arc that is used. */
export function network(random: Random, nodes: number): Problem {
  const arcs = list(3 * nodes, (k) =>
    k < nodes - 1 ? [below(random, k + 1), k + 1] : [k % nodes, (k + 1 + below(random, nodes - 1)) % nodes],
  );
  const demand = list(nodes, (i) => (i > nodes / 2 ? 1 + below(random, 15) : 0));
  const total = demand.reduce((sum, amount) => sum + amount);
  demand[0] = -total;
  const triplets = arcs.flatMap(([from, to], k): [number, number, number][] => [
    [from, k, -1],
    [to, k, 1],
    [nodes + k, k, 1],
    [nodes + k, arcs.length + k, -total],
  ]);
  return createProblem({
    cost: [...arcs.map(() => random() * 2), ...arcs.map(() => 20 + below(random, 100))],
    A: { rows: nodes + arcs.length, columns: 2 * arcs.length, triplets },
    rowLower: [...demand, ...arcs.map(() => -Infinity)],
    rowUpper: [...demand, ...arcs.map(() => 0)],
    colUpper: [...arcs.map(() => Infinity), ...arcs.map(() => 1)],
    integer: list(2 * arcs.length, (j) => j >= arcs.length),
  });
}
