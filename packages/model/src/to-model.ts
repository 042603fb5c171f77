import { type CscMatrix, type Problem, type QuadraticRow, transpose } from "@mehrotra/core";
import type { Bounds, Constraint, Model, ModelCone, Named, Terms, Variable } from "./model.js";
import { coneNamesOf, namesOf } from "./names.js";
import { toRecord } from "./record.js";
import { storedVersion } from "./version.js";

type Pair<Value> = readonly [string, Value];

/** The model that compiles to this problem, ready for `JSON.stringify`. */
export function toModel(problem: Problem): Model {
  const names = namesOf(problem);
  const { name, objectiveName, sense, offset, cost, Q, integer } = problem;
  const byRow = transpose(problem.A);
  const objective = names.variables.map((variable, j): Pair<number> => [variable, cost[j]]);

  const variables = names.variables.map((variable, j): Pair<Variable> => {
    const bounds = toBounds(problem.colLower[j], problem.colUpper[j], 0);
    return [variable, integer?.[j] ? { ...bounds, integer: true } : bounds];
  });
  const quadraticRows = new Map(problem.quadraticRows?.map((products) => [products.row, products]));
  const constraints = names.constraints.map((constraint, i): Pair<Constraint> => {
    const [lower, upper] = [problem.rowLower[i], problem.rowUpper[i]];
    const terms = toRecord(columnTerms(byRow, i, names.variables));
    const free = lower === -Infinity && upper === Infinity;
    const products = quadraticRows.get(i);
    const quadratic = products && { quadratic: rowProducts(products, names.variables) };
    return [constraint, { terms, ...quadratic, ...(free ? { min: null } : toBounds(lower, upper, -Infinity)) }];
  });
  return {
    version: storedVersion(problem),
    ...(name !== undefined && { name }),
    ...(objectiveName !== undefined && { objectiveName }),
    [sense]: toRecord(objective.filter(([, value]) => value !== 0)),
    ...(Q && { quadratic: toProducts(Q, names.variables) }),
    ...(offset !== 0 && { constant: offset }),
    variables: inOrder(variables),
    constraints: inOrder(constraints),
    ...(problem.cones && { cones: inOrder(toCones(problem, names.variables)) }),
  };
}

function toCones(problem: Problem, variables: readonly string[]): Pair<ModelCone>[] {
  const names = coneNamesOf(problem);
  return (problem.cones ?? []).map(({ kind, members }, k) => [
    names[k],
    { kind, members: Array.from(members, (j) => variables[j]) },
  ]);
}

function rowProducts({ first, second, values }: QuadraticRow, names: readonly string[]): Constraint["quadratic"] {
  const byFirst = new Map<number, Pair<number>[]>();
  first.forEach((j, k) => {
    if (!byFirst.has(j)) byFirst.set(j, []);
    byFirst.get(j)?.push([names[second[k]], values[k]]);
  });
  return toRecord(Array.from(byFirst, ([j, terms]): Pair<Terms> => [names[j], toRecord(terms)]));
}

function toBounds(lower: number, upper: number, defaultMin: number): Bounds {
  if (lower === upper) return { equal: lower };
  return {
    ...(lower !== defaultMin && { min: lower === -Infinity ? null : lower }),
    ...(upper !== Infinity && { max: upper }),
  };
}

function columnTerms(matrix: CscMatrix, j: number, names: readonly string[], firstRow = 0): Pair<number>[] {
  const terms: Pair<number>[] = [];
  for (let k = matrix.colStart[j]; k < matrix.colStart[j + 1]; k++) {
    if (matrix.rowIndex[k] >= firstRow) terms.push([names[matrix.rowIndex[k]], matrix.values[k]]);
  }
  return terms;
}

function toProducts(Q: CscMatrix, names: readonly string[]): Model["quadratic"] {
  const products = names.flatMap((name, j): Pair<Terms>[] => {
    const terms = columnTerms(Q, j, names, j).map(
      ([other, value]): Pair<number> => [other, other === name ? value / 2 : value],
    );
    return terms.length > 0 ? [[name, toRecord(terms)]] : [];
  });
  return toRecord(products);
}

/** An object lists keys such as "7" first, whatever their order. Pairs keep it. */
function inOrder<Value>(pairs: Pair<Value>[]): Named<string, Value> {
  const object = toRecord(pairs);
  return Object.keys(object).every((key, k) => key === pairs[k][0]) ? object : pairs;
}
