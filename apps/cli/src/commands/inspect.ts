import { type Problem, planBackend } from "mehrotra";
import { poolPays } from "../backend.js";
import { describeFailure } from "../failure.js";
import { displayName, type InputFlags, loadProblem } from "../io/input.js";
import { print, warn } from "../io/terminal.js";
import { failureLine, jsonVersion } from "../report/json-line.js";
import { count, grouped, number, paragraphs, table } from "../report/text.js";

type BoundKind = "equal" | "both" | "lower" | "upper" | "free";
type Kinds = Record<BoundKind, number>;
type Range = readonly [smallest: number, largest: number];

interface Facts {
  readonly name?: string;
  readonly sense: string;
  readonly constraints: Kinds & { readonly total: number };
  readonly variables: Kinds & { readonly total: number; readonly integer: number };
  readonly nonzeros: { readonly matrix: number; readonly hessian: number };
  readonly cones?: { readonly total: number; readonly rotated: number; readonly largest: number };
  readonly quadraticConstraints?: { readonly total: number; readonly products: number; readonly range: Range | null };
  readonly ranges: Record<"matrix" | "cost" | "hessian" | "rhs" | "bounds", Range | null>;
  readonly backend: ReturnType<typeof planBackend> & { readonly parallel: boolean };
}

const ROW_WORDS = { equal: "=", upper: "<=", lower: ">=", both: "ranged", free: "free" };
const COLUMN_WORDS = { lower: "bounded below", upper: "bounded above", both: "boxed", free: "free", equal: "fixed" };

export async function inspect(file: string, flags: InputFlags & { readonly json?: boolean }): Promise<void> {
  const { problem, warnings, format } = await loadProblem(file, flags).catch((error: unknown) => {
    if (flags.json) print([failureLine(file, describeFailure(error, displayName(file)))]);
    throw error;
  });
  warn(displayName(file), warnings);
  const facts = factsOf(problem);
  if (flags.json) print([JSON.stringify({ version: jsonVersion(problem), file, format, ...facts, warnings })]);
  else print(describe(`${displayName(file)} (${format.toUpperCase()})`, facts));
}

function factsOf(problem: Problem): Facts {
  const { name, sense, A, Q, cost, rowLower, rowUpper, colLower, colUpper, integer } = problem;
  const integers = integer?.reduce((sum, flag) => sum + flag, 0) ?? 0;
  return {
    name,
    sense,
    constraints: { total: A.rows, ...kindsOf(rowLower, rowUpper) },
    variables: { total: A.columns, ...kindsOf(colLower, colUpper), integer: integers },
    nonzeros: { matrix: A.values.length, hessian: Q?.values.length ?? 0 },
    ...curvedFacts(problem),
    ranges: {
      matrix: magnitudes([A.values]),
      cost: magnitudes([cost]),
      hessian: Q ? magnitudes([Q.values]) : null,
      rhs: magnitudes([rowLower, rowUpper]),
      bounds: magnitudes([colLower, colUpper]),
    },
    backend: { ...planBackend(problem), parallel: poolPays(problem) },
  };
}

function curvedFacts({ cones, quadraticRows }: Problem): Pick<Facts, "cones" | "quadraticConstraints"> {
  return {
    cones: cones && {
      total: cones.length,
      rotated: cones.filter(({ kind }) => kind === "rotated").length,
      largest: cones.reduce((most, { members }) => Math.max(most, members.length), 0),
    },
    quadraticConstraints: quadraticRows && {
      total: quadraticRows.length,
      products: quadraticRows.reduce((sum, { values }) => sum + values.length, 0),
      range: magnitudes(quadraticRows.map(({ values }) => values)),
    },
  };
}

function kindsOf(lower: Float64Array, upper: Float64Array): Kinds {
  const kinds = { equal: 0, both: 0, lower: 0, upper: 0, free: 0 };
  lower.forEach((low, k) => {
    if (low === upper[k]) kinds.equal++;
    else if (low > -Infinity) kinds[upper[k] < Infinity ? "both" : "lower"]++;
    else kinds[upper[k] < Infinity ? "upper" : "free"]++;
  });
  return kinds;
}

/** The range of the finite, non-zero magnitudes, if there are any. */
function magnitudes(arrays: readonly Float64Array[]): Range | null {
  let [smallest, largest] = [Infinity, 0];
  for (const values of arrays) {
    for (const value of values) {
      if (value === 0 || !Number.isFinite(value)) continue;
      smallest = Math.min(smallest, Math.abs(value));
      largest = Math.max(largest, Math.abs(value));
    }
  }
  return largest > 0 ? [smallest, largest] : null;
}

function describe(file: string, facts: Facts): string[] {
  const {
    name,
    sense,
    constraints,
    variables,
    cones,
    quadraticConstraints: quadratic,
    nonzeros,
    ranges,
    backend,
  } = facts;
  const hessian = nonzeros.hessian > 0 ? `, and ${grouped(nonzeros.hessian)} in the Hessian` : "";
  const pool = backend.parallel ? "; solve starts the worker pool for it" : "";
  const iterative = backend.iteratesFirst ? ", after conjugate gradients, which may finish without it" : "";
  const overview = [
    ["File", file],
    ...(name ? [["Name", name]] : []),
    ["Objective", `${sense}, ${hessian ? "quadratic" : "linear"}`],
    ["Constraints", breakdown(constraints, ROW_WORDS)],
    ...(quadratic
      ? [["Quadratic", `${count(quadratic.total, "constraint")}, with ${count(quadratic.products, "product")}`]]
      : []),
    ...(cones
      ? [
          [
            "Cones",
            `${grouped(cones.total)} (${grouped(cones.rotated)} rotated), of up to ${count(cones.largest, "member")}`,
          ],
        ]
      : []),
    ["Variables", breakdown(variables, COLUMN_WORDS)],
    ...(variables.integer > 0 ? [["Integers", grouped(variables.integer)]] : []),
    ["Non-zeros", grouped(nonzeros.matrix) + hessian],
    ["Backend", `${backend.name} (${backend.reason})${iterative}${pool}`],
    [
      "Factor",
      `${count(backend.factorNonzeros, "non-zero")} and ${count(backend.factorFlops, "flop")}, before presolve`,
    ],
  ];
  const extremes = Object.entries({ ...ranges, products: quadratic?.range }).flatMap(([part, range]) =>
    range ? [[part, number(range[0], 3), number(range[1], 3)]] : [],
  );
  const titles = ["Magnitudes", "Smallest", "Largest"];
  return paragraphs(table("ll", overview), extremes.length > 0 ? table("lrr", [titles, ...extremes]) : []);
}

function breakdown(kinds: Kinds & { readonly total: number }, words: Record<BoundKind, string>): string {
  const parts = (Object.keys(words) as BoundKind[])
    .filter((kind) => kinds[kind] > 0)
    .map((kind) => `${grouped(kinds[kind])} ${words[kind]}`);
  return parts.length > 0 ? `${grouped(kinds.total)} (${parts.join(", ")})` : "0";
}
