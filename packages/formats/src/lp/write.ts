import { type CscMatrix, type Problem, type QuadraticRow, transpose } from "@mehrotra/core";
import { quote, type Warnings } from "../diagnostics.js";
import { withConesAsRows } from "../write/cones-as-rows.js";
import { checkBounds } from "../write/huge-bounds.js";
import { chooseNames, type WrittenNames } from "../write/written-names.js";
import { Keywords, UPPER_SIDE_COMMENT } from "./keywords.js";

const LINE_WIDTH = 100;
const ILLEGAL = /[^\p{L}\p{M}\p{N}!"#$%&(),.;?@_`'{}|~]|²$|[,;]$/gu;
/** Besides digits and punctuation, "inf" and "nan" start a number for HiGHS, whatever follows. */
const ILLEGAL_START = /^(?:$|[\d.,;(]|inf|nan|(?:free|subject|such|lazy|user)$)/i;

/** The lines of a CPLEX LP file. */
export function writeLp(given: Problem, warnings: Warnings): string[] {
  const problem = withConesAsRows(given, warnings);
  const keywords = new Keywords();
  const makeLegal = (name: string): string => {
    const legal = name.replaceAll("[", "(").replaceAll("]", ")").replace(ILLEGAL, "_");
    return ILLEGAL_START.test(legal) || keywords.match(legal, 0) ? `_${legal}` : legal;
  };
  const names = chooseNames(problem, makeLegal, warnings);
  checkBounds(problem, names, warnings);
  const bounds = names.columns.flatMap((name, j) => boundLine(name, problem.colLower[j], problem.colUpper[j]) ?? []);
  const integers = names.columns.filter((_, j) => problem.integer?.[j]);
  return [
    ...(names.title ? [`\\Problem name: ${names.title}`] : []),
    ...names.comments.map((comment) => `\\ ${comment}`),
    problem.sense === "maximize" ? "Maximize" : "Minimize",
    wrap([`${names.objective}:`, ...objectiveTerms(problem, names.columns)]),
    "Subject To",
    ...rowLines(problem, names, warnings),
    ...(bounds.length > 0 ? ["Bounds", ...bounds] : []),
    ...(integers.length > 0 ? ["General", wrap(integers)] : []),
    "End",
  ];
}

/** Lists every column, at no cost too, since a reader numbers columns as it meets them. */
function objectiveTerms({ cost, offset, Q }: Problem, columns: readonly string[]): string[] {
  const products = Q ? productTerms(Q, columns) : [];
  return [
    ...columns.map((name, j) => term(cost[j], name)),
    ...(products.length > 0 ? ["+ [", ...products, "] / 2"] : []),
    ...(offset === 0 ? [] : [`${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`]),
  ];
}

function productTerms(Q: CscMatrix, columns: readonly string[]): string[] {
  const terms: string[] = [];
  columns.forEach((name, j) => {
    for (let k = Q.colStart[j]; k < Q.colStart[j + 1]; k++) {
      const [i, value] = [Q.rowIndex[k], Q.values[k]];
      if (i === j) terms.push(term(value, `${name} ^ 2`));
      else if (!Number.isFinite(2 * value)) terms.push(term(value, `${name} * ${columns[i]}`));
      else if (i > j) terms.push(term(2 * value, `${name} * ${columns[i]}`));
    }
  });
  return terms;
}

function bracket({ first, second, values }: QuadraticRow, columns: readonly string[]): string[] {
  const product = (i: number, j: number): string => `${columns[i]} ${i === j ? "^ 2" : `* ${columns[j]}`}`;
  return ["+ [", ...Array.from(values, (value, k) => term(value, product(first[k], second[k]))), "]"];
}

function rowLines(problem: Problem, names: WrittenNames, warnings: Warnings): string[] {
  const { colStart, rowIndex, values } = transpose(problem.A);
  const quadraticRows = new Map(problem.quadraticRows?.map((products) => [products.row, products]));
  return names.rows.flatMap((name, i) => {
    const terms: string[] = [];
    for (let k = colStart[i]; k < colStart[i + 1]; k++) terms.push(term(values[k], names.columns[rowIndex[k]]));
    const products = quadraticRows.get(i);
    for (const piece of products ? bracket(products, names.columns) : []) terms.push(piece);
    if (terms.length === 0 && names.columns.length > 0) terms.push(term(0, names.columns[0]));
    const row = (label: string, side: string): string => wrap([`${label}:`, ...terms, side]);

    const [lower, upper] = [problem.rowLower[i], problem.rowUpper[i]];
    if (lower === upper) return row(name, `= ${lower}`);
    if (upper === Infinity) return row(name, `>= ${lower === -Infinity ? "-1e30" : lower}`);
    if (lower === -Infinity) return row(name, `<= ${upper}`);
    warnings.add("range-split", () => ({
      message: `other programs will see the ranged row ${quote(name)} as two rows`,
    }));
    return [row(name, `>= ${lower}`), UPPER_SIDE_COMMENT, row(names.freshRow(`${name}_upper`), `<= ${upper}`)];
  });
}

function boundLine(name: string, lower: number, upper: number): string | undefined {
  if (lower === upper) return ` ${name} = ${lower}`;
  if (upper < Infinity) return ` ${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}`;
  if (lower === -Infinity) return ` ${name} free`;
  return lower === 0 ? undefined : ` ${name} >= ${lower}`;
}

function term(coefficient: number, name: string): string {
  const magnitude = Math.abs(coefficient);
  return `${coefficient < 0 ? "-" : "+"} ${magnitude === 1 ? name : `${magnitude} ${name}`}`;
}

function wrap(pieces: readonly string[]): string {
  const parts: string[] = [];
  let width = 0;
  for (const piece of pieces) {
    const breaks = width > 0 && width + piece.length >= LINE_WIDTH;
    width = (breaks ? 2 : width) + piece.length + 1;
    parts.push(breaks ? "\n   " : " ", piece);
  }
  return parts.join("");
}
