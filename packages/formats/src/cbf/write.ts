import { MehrotraError, type Problem, transpose } from "@mehrotra/core";
import type { Warnings } from "../diagnostics.js";
import type { Domain } from "./to-problem.js";

type Term = readonly [column: number, value: number];

/** The lines of a CBF file. The problem's rows come first, then the bounds other than 0, then the cones. */
export function writeCbf(problem: Problem, warnings: Warnings): string[] {
  const { sense, offset, cost, colLower, colUpper, rowLower, rowUpper, cones = [], integer = [] } = problem;
  checkFit(problem, warnings);
  const rows = new Constraints();
  const { colStart, rowIndex, values } = transpose(problem.A);
  rowLower.forEach((lower, i) => {
    const terms: Term[] = [];
    for (let k = colStart[i]; k < colStart[i + 1]; k++) terms.push([rowIndex[k], values[k]]);
    rows.addInterval(terms, lower, rowUpper[i]);
  });
  const variables = new Blocks();
  colLower.forEach((lower, j) => {
    const upper = colUpper[j];
    variables.add(domainOf(lower === 0, upper === 0), 1);
    const rest = [lower === 0 ? -Infinity : lower, upper === 0 ? Infinity : upper] as const;
    if (rest.some(Number.isFinite)) rows.addInterval([[j, 1]], ...rest);
  });
  if (rows.count > rowLower.length) {
    warnings.add("bounds-as-rows", () => ({
      message: "each bound other than 0, and each side of a range, is a row in CBF",
    }));
  }
  for (const { kind, members } of cones) {
    rows.blocks.add(kind === "rotated" ? "QR" : "Q", members.length);
    for (const j of members) rows.add([[j, 1]], 0);
  }
  const columns = Array.from(cost.keys());
  return [
    ...["VER", "2", "", "OBJSENSE", sense === "maximize" ? "MAX" : "MIN"],
    ...variables.lines("VAR"),
    ...list("INT", columns.filter((j) => integer[j]).map(String)),
    ...(rows.count > 0 ? rows.blocks.lines("CON") : []),
    ...list(
      "OBJACOORD",
      columns.filter((j) => cost[j] !== 0).map((j) => `${j} ${cost[j]}`),
    ),
    ...(offset === 0 ? [] : ["", "OBJBCOORD", String(offset)]),
    ...list("ACOORD", rows.entries),
    ...list("BCOORD", rows.constants),
  ];
}

function checkFit(
  { Q, quadraticRows, name, objectiveName, rowNames, colNames, cones }: Problem,
  warnings: Warnings,
): void {
  if (Q || quadraticRows) {
    const what = Q ? "a quadratic objective" : "quadratic constraints";
    throw new MehrotraError("unsupported", `CBF cannot hold ${what}: use LP, MPS or JSON`);
  }
  if (name || objectiveName || rowNames || colNames || cones?.some((cone) => cone.name)) {
    warnings.add("renamed", () => ({ message: "CBF holds no names: the variables keep their order" }));
  }
}

function list(keyword: string, records: readonly string[]): string[] {
  return records.length > 0 ? ["", keyword, String(records.length), ...records] : [];
}

function domainOf(hasLower: boolean, hasUpper: boolean): Domain {
  if (hasLower) return hasUpper ? "L=" : "L+";
  return hasUpper ? "L-" : "F";
}

class Blocks {
  private readonly blocks: { domain: Domain; size: number }[] = [];

  /** Neighbours in one linear domain share a block. */
  add(domain: Domain, size: number): void {
    const last = this.blocks.at(-1);
    if (last?.domain === domain && domain[0] !== "Q") last.size += size;
    else this.blocks.push({ domain, size });
  }

  lines(keyword: string): string[] {
    const { blocks } = this;
    const total = blocks.reduce((sum, { size }) => sum + size, 0);
    return ["", keyword, `${total} ${blocks.length}`, ...blocks.map(({ domain, size }) => `${domain} ${size}`)];
  }
}

class Constraints {
  readonly blocks = new Blocks();
  readonly entries: string[] = [];
  readonly constants: string[] = [];
  count = 0;

  addInterval(terms: readonly Term[], lower: number, upper: number): void {
    const [hasLower, hasUpper] = [lower > -Infinity, upper < Infinity];
    if (hasLower && hasUpper && lower !== upper) {
      this.addInterval(terms, lower, Infinity);
      this.addInterval(terms, -Infinity, upper);
      return;
    }
    this.blocks.add(domainOf(hasLower, hasUpper), 1);
    this.add(terms, hasLower || hasUpper ? -(hasLower ? lower : upper) : 0);
  }

  add(terms: readonly Term[], constant: number): void {
    for (const [j, value] of terms) if (value !== 0) this.entries.push(`${this.count} ${j} ${value}`);
    if (constant !== 0) this.constants.push(`${this.count} ${constant}`);
    this.count++;
  }
}
