export const range = (count) => Array.from({ length: count }, (_, k) => k);

export function graphOf(size, edges) {
  const sets = range(size).map(() => new Set());
  for (const [i, j] of edges) {
    if (i === j) continue;
    sets[i].add(j);
    sets[j].add(i);
  }
  const start = new Int32Array(size + 1);
  for (let i = 0; i < size; i++) start[i + 1] = start[i] + sets[i].size;
  return { size, start, neighbours: Int32Array.from(sets.flatMap((set) => [...set])) };
}

export function adjacency({ size, start, neighbours }) {
  return range(size).map((i) => [...neighbours.slice(start[i], start[i + 1]).sort()]);
}

export function grid(...sides) {
  const size = sides.reduce((product, side) => product * side);
  const edges = [];
  let stride = 1;
  for (const side of sides) {
    for (let i = 0; i < size; i++) if (Math.floor(i / stride) % side > 0) edges.push([i, i - stride]);
    stride *= side;
  }
  return graphOf(size, edges);
}

export function randomEdges(size, count, seed) {
  let state = seed;
  const draw = () => {
    state = (state * 48271) % 2147483647;
    return state % size;
  };
  return range(count).map(() => [draw(), draw()]);
}

/** A matrix of ones, from the rows of each column. */
export function patternOf(rows, columns) {
  const colStart = new Int32Array(columns.length + 1);
  for (let j = 0; j < columns.length; j++) colStart[j + 1] = colStart[j] + columns[j].length;
  const rowIndex = Int32Array.from(columns.flat());
  return { rows, columns: columns.length, colStart, rowIndex, values: new Float64Array(rowIndex.length).fill(1) };
}

/** The rows below the diagonal in each column of L, by joining each pivot's neighbours in turn. */
export function eliminate(graph, permutation) {
  const place = new Map([...permutation].map((node, k) => [node, k]));
  const lists = adjacency(graph);
  const below = [...permutation].map((node, k) => new Set(lists[node].map((j) => place.get(j)).filter((j) => j > k)));
  for (const rows of below) for (const i of rows) for (const j of rows) if (j > i) below[i].add(j);
  return below.map((rows) => [...rows]);
}

/** George's nested dissection of the nodes of a cube, halving each axis in turn. */
export function byPlanes(nodes, side, axis = 0) {
  if (nodes.length <= 1) return nodes;
  const coordinate = (node) => Math.floor(node / side ** axis) % side;
  const middle = (coordinate(nodes[0]) + coordinate(nodes.at(-1))) >> 1;
  const part = (sign) => nodes.filter((node) => Math.sign(coordinate(node) - middle) === sign);
  return [...[-1, 1].flatMap((sign) => byPlanes(part(sign), side, (axis + 1) % 3)), ...part(0)];
}
