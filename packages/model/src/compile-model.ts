import type { CscMatrix, Problem, QuadraticRow } from "@mehrotra/core";
import { adviseOnBoundKey, adviseOnModelKey } from "./advice.js";
import { isAlgebraic } from "./algebra/is-algebraic.js";
import type { AlgebraicModel } from "./algebra/types.js";
import { compileCones, compileProducts } from "./compile-cones.js";
import type { Model } from "./model.js";
import { ModelError } from "./model-error.js";
import { OutOfTime, Pace } from "./pace.js";
import { boundsOf, entriesOf, type Fields, fieldsOf, finiteNumber, optionalText } from "./shapes.js";
import { SparseRows } from "./sparse-rows.js";
import { Variables } from "./variables.js";
import { checkVersion } from "./version.js";

const MODEL_KEYS = [
  "minimize",
  "maximize",
  "quadratic",
  "constant",
  "variables",
  "constraints",
  "cones",
  "name",
  "objectiveName",
  "version",
];
const CONSTRAINT_KEYS = ["terms", "quadratic", "min", "max", "equal"];

type Draft = { -readonly [Key in keyof Problem]: Problem[Key] };

/** Checks a model and turns it into matrices, with rows and columns in the order of declaration. */
export function compileModel<V extends string, C extends string = never>(model: Model<V, C> | AlgebraicModel): Problem {
  return isAlgebraic(model) ? model.toProblem() : compile(model, new Pace());
}

/** `compileModel`, or undefined if `expired`, which it asks now and then in a large model, returns true. */
export function compileInTime(model: Model, expired: () => boolean): Problem | undefined {
  try {
    return compile(model, new Pace(expired));
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

function compile<V extends string, C extends string>(model: Model<V, C>, pace: Pace): Problem {
  // First, since a later version's keys would be unknown here.
  checkVersion(model?.version);
  const fields = fieldsOf(model, [], MODEL_KEYS, adviseOnModelKey);
  const name = optionalText(fields.name, "name");
  const objectiveName = optionalText(fields.objectiveName, "objectiveName");
  const variables = new Variables(fields.variables, pace);
  const cones = fields.cones === undefined ? [] : compileCones(fields.cones, variables);
  const problem: Draft = Object.assign(
    compileObjective(fields, variables),
    compileConstraints(fields.constraints === undefined ? {} : fields.constraints, variables),
    variables.toFields(),
  );
  if (cones.length > 0) problem.cones = cones;
  if (name !== undefined) problem.name = name;
  if (objectiveName !== undefined) problem.objectiveName = objectiveName;
  return problem;
}

function compileObjective(fields: Fields, variables: Variables): Pick<Problem, "sense" | "offset" | "cost" | "Q"> {
  const { minimize, maximize, quadratic, constant = 0 } = fields;
  if (minimize !== undefined && maximize !== undefined) {
    throw new ModelError(["maximize"], 'give "minimize" or "maximize", not both');
  }
  const sense = maximize === undefined ? "minimize" : "maximize";
  const cost = new Float64Array(variables.index.size);
  if (fields[sense] !== undefined) {
    const { columns, values } = variables.readTerms(fields[sense], [sense]);
    for (let k = 0; k < columns.length; k++) cost[columns[k]] = values[k];
  } else if (quadratic !== undefined) {
    throw new ModelError(["quadratic"], "needs a sense: add minimize: {} or maximize: {}");
  }
  const Q = quadratic === undefined ? undefined : compileHessian(quadratic, variables);
  return { sense, offset: finiteNumber(constant, [], "constant"), cost, ...(Q && { Q }) };
}

/** The Q for which ½x'Qx is the sum of the products: each adds to an entry and to its mirror image. */
function compileHessian(quadratic: unknown, variables: Variables): CscMatrix | undefined {
  const rows = Array.from(variables.index, () => new Map<number, number>());
  for (const [name, terms] of entriesOf(quadratic, ["quadratic"])) {
    const i = variables.column(name, ["quadratic"]);
    const { columns, values } = variables.readTerms(terms, ["quadratic", name]);
    for (const [k, j] of columns.entries()) {
      const entry = finiteNumber((rows[i].get(j) ?? 0) + (i === j ? 2 : 1) * values[k], ["quadratic"], name);
      rows[i].set(j, entry);
      rows[j].set(i, entry);
    }
  }
  const matrix = new SparseRows();
  for (const row of rows) {
    for (const [j, value] of row) {
      matrix.columns.push(j);
      matrix.values.push(value);
    }
    matrix.endRow();
  }
  const Q = matrix.toCsc(rows.length);
  return Q.values.length > 0 ? Q : undefined;
}

function compileConstraints(
  constraints: unknown,
  variables: Variables,
): Pick<Problem, "A" | "rowLower" | "rowUpper" | "rowNames" | "quadraticRows"> {
  const matrix = new SparseRows();
  const quadraticRows: QuadraticRow[] = [];
  const names = new Set<string>();
  const lower: number[] = [];
  const upper: number[] = [];
  const advise = (key: string): string | undefined =>
    variables.index.has(key) ? 'Coefficients go under "terms".' : adviseOnBoundKey(key);
  for (const [name, constraint] of entriesOf(constraints, ["constraints"])) {
    const path = ["constraints", name];
    if (names.has(name)) throw new ModelError(path, "declared twice");
    const fields = fieldsOf(constraint, path, CONSTRAINT_KEYS, advise);
    if (fields.min === undefined && fields.max === undefined && fields.equal === undefined) {
      throw new ModelError(path, 'needs "min", "max" or "equal"');
    }
    const bounds = boundsOf(fields, path, -Infinity);
    names.add(name);
    lower.push(bounds[0]);
    upper.push(bounds[1]);
    const { quadratic, terms = quadratic && {} } = fields;
    variables.readTerms(terms, ["constraints", name, "terms"], matrix);
    matrix.endRow();
    if (quadratic === undefined) continue;
    const products = compileProducts(quadratic, names.size - 1, [...path, "quadratic"], variables);
    if (products.values.length > 0) quadraticRows.push(products);
  }
  return {
    A: matrix.toCsc(variables.index.size),
    rowLower: new Float64Array(lower),
    rowUpper: new Float64Array(upper),
    rowNames: [...names],
    ...(quadraticRows.length > 0 && { quadraticRows }),
  };
}
