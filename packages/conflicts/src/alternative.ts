import { type Problem, transpose, unitsOf } from "@mehrotra/core";
import type { Members } from "./members.js";

/** A bound this many of the problem's own units from zero stands for none, and would swamp the objective. */
const DISTANT = 1e9;

export interface Alternative {
  readonly problem: Problem;
  /** The member that each column weighs. */
  readonly sides: readonly number[];
}

/**
 * The LP of all Farkas proofs: weigh the sides so that their terms cancel and their bounds contradict the most. The sides
 * that a vertex uses are an irreducible conflict (Gleeson and Ryan, 1990). Each is weighed in the problem's own units, and
 * the weights add up to at most 1, which favours a short list. The sides in `known` are used however distant they
 * are, and the others only if `widely`.
 */
export function alternativeOf(members: Members, known: ReadonlyMap<number, number>, widely: boolean): Alternative {
  const { problem, bounds } = members;
  const { columns } = problem.A;
  const units = unitsOf(problem);
  const byRow = transpose(problem.A);
  const isNear = (side: number): boolean => Math.abs(bounds[side]) < DISTANT * units[side >> 1];
  const sides = members.all().filter((side) => known.has(side) || (widely && isNear(side)));
  const colStart = [0];
  const rowIndex: number[] = [];
  const values: number[] = [];
  const cost = Float64Array.from(sides, (side) => {
    const k = side >> 1;
    const scale = (side & 1 ? -1 : 1) / units[k];
    const add = (j: number, value: number): void => {
      rowIndex.push(j);
      values.push(value);
    };
    if (k < columns) add(k, scale * units[k]);
    else {
      for (let e = byRow.colStart[k - columns]; e < byRow.colStart[k - columns + 1]; e++) {
        add(byRow.rowIndex[e], scale * byRow.values[e] * units[byRow.rowIndex[e]]);
      }
    }
    add(columns, 1);
    colStart.push(values.length);
    return scale * bounds[side];
  });
  return {
    sides,
    problem: {
      sense: "maximize",
      offset: 0,
      cost,
      A: {
        rows: columns + 1,
        columns: sides.length,
        colStart: new Int32Array(colStart),
        rowIndex: new Int32Array(rowIndex),
        values: new Float64Array(values),
      },
      rowLower: new Float64Array(columns + 1),
      rowUpper: new Float64Array(columns + 1).fill(1, columns),
      colLower: new Float64Array(sides.length),
      colUpper: new Float64Array(sides.length).fill(Infinity),
    },
  };
}
