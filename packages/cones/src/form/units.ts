import { type Problem, scaling, unitsOf } from "@mehrotra/core";
import { type Entries, extend, padded } from "./builder.js";

/** A head whose unit has to move by more than this factor upsets the rows that it is in, and so they are fitted again. */
const UPSETTING = 32;
const MOST_FITS = 4;

const nearestPower = (value: number): number => 2 ** Math.round(Math.log2(value));

/**
 * Units in which every cone keeps its shape: its members share one, but for a rotated cone's heads, whose units need
 * only have that geometric mean. They are fitted with a further row for each cone, which holds its members together.
 */
export function conicUnits(problem: Problem): Float64Array {
  const { A, cones = [], rowLower, rowUpper } = problem;
  const { rows, columns, colStart, rowIndex, values } = A;
  const constants = constantsOf(problem);
  const units = new Float64Array(columns + rows + cones.length).fill(1);
  for (let fits = 0, isUpset = true; isUpset && fits < MOST_FITS; fits++) {
    const ties: Entries = { rows: [], columns: [], values: [] };
    cones.forEach(({ kind, members }, c) => {
      for (let l = 0; l < members.length; l++) {
        if (kind === "rotated" && l < 2 && (fits === 0 || constants[members[l]] > 0)) continue;
        ties.rows.push(rows + c);
        ties.columns.push(members[l]);
        ties.values.push(units[columns + rows + c] / units[members[l]]);
      }
    });
    const tied = {
      ...problem,
      A: extend(A, rows + cones.length, columns, ties),
      rowLower: padded(rowLower, rows + cones.length, 0),
      rowUpper: padded(rowUpper, rows + cones.length, 0),
    };
    const change = unitsOf(fits === 0 ? tied : inUnits(tied, units));
    for (let j = 0; j < units.length; j++) units[j] *= change[j];

    isUpset = false;
    const settle = (j: number, unit: number): number => {
      const moved = Math.max(unit / units[j], units[j] / unit);
      units[j] = unit;
      const e = colStart[j];
      const i = rowIndex[e];
      // An equation that only defines a member need hold no more closely than the cone.
      if (
        colStart[j + 1] === e + 1 &&
        rowLower[i] === rowUpper[i] &&
        unit * Math.abs(values[e]) > 2 * units[columns + i]
      ) {
        units[columns + i] = nearestPower(unit * Math.abs(values[e]));
      }
      return colStart[j + 1] > e && !constants[j] ? moved : 1;
    };
    cones.forEach(({ kind, members }, c) => {
      const isRotated = kind === "rotated";
      if (isRotated && members.length === 2) return;
      const size = units[columns + rows + c];
      for (let l = isRotated ? 2 : 0; l < members.length; l++) settle(members[l], size);
      if (!isRotated) return;
      const a = members[0];
      const b = members[1];
      const ratio = nearestPower(constants[a] / size || size / constants[b]);
      const lean = ratio < Infinity ? ratio : nearestPower(Math.sqrt(units[a] / units[b]));
      if (Math.max(settle(a, size * lean), settle(b, size / lean)) > UPSETTING) isUpset = true;
    });
  }
  return units.slice(0, columns + rows);
}

/** The size of each column that an equation settles, alone or with columns whose bounds meet. Otherwise 0. */
function constantsOf({ A, rowLower, rowUpper, colLower, colUpper }: Problem): Float64Array {
  const { columns, colStart, rowIndex, values } = A;
  const rest = rowLower.slice();
  const unknowns = new Int32Array(A.rows);
  for (let j = 0, e = 0; j < columns; j++) {
    for (; e < colStart[j + 1]; e++) {
      if (colLower[j] === colUpper[j]) rest[rowIndex[e]] -= values[e] * colLower[j];
      else unknowns[rowIndex[e]]++;
    }
  }
  const constants = new Float64Array(columns);
  for (let j = 0, e = 0; j < columns; j++) {
    for (; e < colStart[j + 1]; e++) {
      const i = rowIndex[e];
      if (unknowns[i] === 1 && rowLower[i] === rowUpper[i] && values[e] !== 0)
        constants[j] = Math.abs(rest[i] / values[e]);
    }
  }
  return constants;
}

function inUnits(problem: Problem, units: Float64Array): Problem {
  return scaling().apply(problem, { units, checkpoint(): void {} })?.problem ?? problem;
}
