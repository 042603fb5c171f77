import type { Vertex } from "./vertex.js";

const TINY = 1e-12;

/** Fills `inverseRow` and `row` for a basic variable, by rows or by columns, whichever touches fewer entries. */
export function loadRow(vertex: Vertex, basic: number): void {
  const { inverseRow, row, way, lu } = vertex;
  const { colStart: rowStart, rows: columns } = vertex.program.byRow;
  lu.solveRow(lu.slotOf[basic], inverseRow);
  let entries = 0;
  let count = 0;
  for (let e = 0; e < inverseRow.count; e++) {
    const i = inverseRow.index[e];
    entries += rowStart[i + 1] - rowStart[i];
    if (way[columns + i] === 0) continue;
    row.index[count] = columns + i;
    row.value[count++] = -inverseRow.value[e];
  }
  row.count = count;
  if (entries > vertex.movableEntries) byColumns(vertex);
  else byRows(vertex, 2 * entries < columns);
}

function byColumns({ program, inverseRow, row, way, sums }: Vertex): void {
  const { colStart, rowIndex, values } = program.matrix;
  const { index, value } = row;
  let { count } = row;
  for (let e = 0; e < inverseRow.count; e++) sums[inverseRow.index[e]] = inverseRow.value[e];
  for (let j = 0, columns = program.byRow.rows; j < columns; j++) {
    if (way[j] === 0) continue;
    let sum = 0;
    for (let e = colStart[j], end = colStart[j + 1]; e < end; e++) sum += values[e] * sums[rowIndex[e]];
    index[count] = j;
    value[count] = sum;
    count += +(Math.abs(sum) > TINY);
  }
  for (let e = 0; e < inverseRow.count; e++) sums[inverseRow.index[e]] = 0;
  row.count = count;
}

function byRows({ program, inverseRow, row, way, sums }: Vertex, isSparse: boolean): void {
  const { colStart: rowStart, rowIndex: columnOf, values, rows: columns } = program.byRow;
  const { index, value } = row;
  let { count } = row;
  for (let k = 0; k < inverseRow.count; k++) {
    const i = inverseRow.index[k];
    const weight = inverseRow.value[k];
    for (let e = rowStart[i], end = rowStart[i + 1]; e < end; e++) sums[columnOf[e]] += weight * values[e];
  }
  for (let k = 0, lists = isSparse ? inverseRow.count : 1; k < lists; k++) {
    const end = isSparse ? rowStart[inverseRow.index[k] + 1] : columns;
    for (let e = isSparse ? rowStart[inverseRow.index[k]] : 0; e < end; e++) {
      const j = isSparse ? columnOf[e] : e;
      const sum = sums[j];
      sums[j] = 0;
      index[count] = j;
      value[count] = sum;
      count += +(Math.abs(sum) > TINY) & +(way[j] !== 0);
    }
  }
  row.count = count;
}
