import { type Cone, type CscMatrix, type Problem, transpose } from "@mehrotra/core";

export const DOMAINS = ["F", "L+", "L-", "L=", "Q", "QR"] as const;
export type Domain = (typeof DOMAINS)[number];

/** Consecutive variables, or rows, that lie in one domain. */
export interface Block {
  readonly domain: Domain;
  readonly start: number;
  readonly end: number;
}

/** What a file says: x lies in `variables`, and `Ax + constants` in `constraints`. */
export interface ConicForm extends Pick<Problem, "sense" | "offset" | "cost" | "A" | "integer"> {
  readonly constants: Float64Array;
  readonly variables: readonly Block[];
  readonly constraints: readonly Block[];
}

interface Row {
  /** In the file. */
  readonly index: number;
  readonly lower: number;
  readonly upper: number;
  /** The column that equals the row, or -1. */
  readonly slack: number;
}

/** The file's variables come first, then a free column for each row in a cone that is not simply one of them. */
export function toProblem(form: ConicForm): Problem {
  const { sense, offset, cost, integer, variables } = form;
  const byRow = transpose(form.A);
  const cones = variables.filter(isCone).map((block) => coneOf(block, (j) => j));
  const { rows, columns } = placeRows(form, byRow, cones);
  const colLower = new Float64Array(columns).fill(-Infinity);
  const colUpper = new Float64Array(columns).fill(Infinity);
  for (const { domain, start, end } of variables) {
    if (hasLower(domain)) colLower.fill(0, start, end);
    if (hasUpper(domain)) colUpper.fill(0, start, end);
  }
  return {
    sense,
    offset,
    cost: Float64Array.from(colLower, (_, j) => cost[j] ?? 0),
    A: matrixOf(rows, byRow, columns),
    rowLower: Float64Array.from(rows, ({ lower }) => lower),
    rowUpper: Float64Array.from(rows, ({ upper }) => upper),
    colLower,
    colUpper,
    ...(cones.length > 0 && { cones }),
    ...(integer && { integer: Uint8Array.from(colLower, (_, j) => integer[j] ?? 0) }),
    // Where rows have left, the names keep the file's numbers.
    ...(rows.length < form.A.rows && { rowNames: rows.map(({ index }) => `c${index}`) }),
  };
}

/** Adds the rows' cones to `cones`, and counts the columns with their slacks. */
function placeRows(
  { A, constants, constraints }: ConicForm,
  byRow: CscMatrix,
  cones: Cone[],
): { rows: Row[]; columns: number } {
  const { colStart, rowIndex, values } = byRow;
  const rows: Row[] = [];
  const lastCone = new Int32Array(A.columns).fill(-1);
  let { columns } = A;
  const memberFor = (index: number): number => {
    const k = colStart[index];
    const isVariable = colStart[index + 1] === k + 1 && values[k] === 1 && constants[index] === 0;
    if (isVariable && lastCone[rowIndex[k]] !== cones.length) {
      lastCone[rowIndex[k]] = cones.length;
      return rowIndex[k];
    }
    rows.push({ index, lower: 0 - constants[index], upper: 0 - constants[index], slack: columns });
    return columns++;
  };
  for (const block of constraints) {
    if (isCone(block)) cones.push(coneOf(block, memberFor));
    else {
      for (let index = block.start; index < block.end; index++) {
        const lower = hasLower(block.domain) ? 0 - constants[index] : -Infinity;
        rows.push({ index, lower, upper: hasUpper(block.domain) ? 0 - constants[index] : Infinity, slack: -1 });
      }
    }
  }
  return { rows, columns };
}

function matrixOf(rows: readonly Row[], byRow: CscMatrix, columns: number): CscMatrix {
  const colStart = new Int32Array(rows.length + 1);
  const rowIndex = new Int32Array(byRow.values.length + rows.length);
  const values = new Float64Array(rowIndex.length);
  let count = 0;
  rows.forEach(({ index, slack }, i) => {
    for (let k = byRow.colStart[index]; k < byRow.colStart[index + 1]; k++) {
      rowIndex[count] = byRow.rowIndex[k];
      values[count++] = byRow.values[k];
    }
    if (slack >= 0) {
      rowIndex[count] = slack;
      values[count++] = -1;
    }
    colStart[i + 1] = count;
  });
  return transpose({ rows: columns, columns: rows.length, colStart, rowIndex, values });
}

function coneOf({ domain, start, end }: Block, memberFor: (index: number) => number): Cone {
  const members = new Int32Array(end - start).map((_, k) => memberFor(start + k));
  return { kind: domain === "Q" ? "second-order" : "rotated", members };
}

const isCone = ({ domain }: Block): boolean => domain === "Q" || domain === "QR";
const hasLower = (domain: Domain): boolean => domain === "L+" || domain === "L=";
const hasUpper = (domain: Domain): boolean => domain === "L-" || domain === "L=";
