import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hubDegree } from "../src/ordering/degree-limits.js";
import { Bisector } from "../src/ordering/dissection/bisect.js";
import { SEPARATOR } from "../src/ordering/dissection/refine.js";
import { subgraph } from "../src/ordering/dissection/weighted-graph.js";
import { augmentedGraph, normalGraph, normalGraphWithin } from "../src/ordering/graph.js";
import { minimumDegree } from "../src/ordering/minimum-degree.js";
import { orderGraph } from "../src/ordering/order.js";
import { analyseOrder } from "../src/symbolic/analyse-order.js";
import { adjacency, byPlanes, eliminate, graphOf, grid, patternOf, randomEdges, range } from "./graphs.js";

const METHODS = ["auto", "amd", "fill", "dissection", "natural"] as const;

const smallGraphs = fc.integer({ min: 1, max: 60 }).chain((size) => {
  const node = fc.nat(size - 1);
  return fc.array(fc.tuple(node, node), { maxLength: 5 * size, size: "max" }).map((edges) => graphOf(size, edges));
});

function expectExactAnalysis(graph, method) {
  const ordering = orderGraph(graph, { method });
  const { permutation, inverse, parent, columnCounts } = ordering;
  expect([...permutation].sort((a, b) => a - b)).toEqual(range(graph.size));
  expect([...permutation].map((node) => inverse[node])).toEqual(range(graph.size));

  const columns = eliminate(graph, permutation);
  expect([...columnCounts]).toEqual(columns.map((rows) => rows.length + 1));
  expect([...parent]).toEqual(columns.map((rows) => (rows.length > 0 ? Math.min(...rows) : -1)));
  expect(ordering.nonzeros).toBe(columns.reduce((sum, rows) => sum + rows.length + 1, 0));
  expect(ordering.flops).toBe(columns.reduce((sum, rows) => sum + (rows.length + 1) ** 2, 0));

  // In a postorder every subtree is a run that ends at its root.
  const span = range(graph.size).fill(1);
  const lowest = range(graph.size);
  parent.forEach((above, k) => {
    if (above < 0) return;
    span[above] += span[k];
    lowest[above] = Math.min(lowest[above], lowest[k]);
  });
  expect(span).toEqual(lowest.map((first, k) => k - first + 1));
}

describe("graphs of a matrix", () => {
  const A = patternOf(4, [[0, 1], [1, 2], [], [0, 1]]);

  it("joins the rows that share a column", () => {
    expect(adjacency(normalGraph(A))).toEqual([[1], [0, 2], [1], []]);
  });

  it("grows its storage for a dense column", () => {
    const lists = adjacency(normalGraph(patternOf(50, [range(50)])));
    expect(lists).toEqual(range(50).map((i) => range(50).filter((j) => j !== i)));
  });

  it("puts columns before rows and leaves out the diagonal of Q", () => {
    const Q = patternOf(4, [[0, 2], [1], [0], []]);
    expect(adjacency(augmentedGraph(A, Q))).toEqual([[2, 4, 5], [5, 6], [0], [4, 5], [0, 3], [0, 1, 3], [1], []]);
  });
});

describe.each(METHODS)("orderGraph by %s", (method) => {
  it("reports the tree and counts of plain elimination", () => {
    fc.assert(
      fc.property(smallGraphs, (graph) => expectExactAnalysis(graph, method)),
      { seed: 1, numRuns: 60 },
    );
  });

  it("does so on graphs large enough to be split and compacted", () => {
    expectExactAnalysis(grid(22, 22), method);
    expectExactAnalysis(graphOf(450, randomEdges(450, 800, 7)), method);
  });

  it("takes graphs with no nodes, no edges or every edge", () => {
    expect(orderGraph(graphOf(0, []), { method }).nonzeros).toBe(0);
    expect(orderGraph(graphOf(500, []), { method }).nonzeros).toBe(500);
    expect(orderGraph(normalGraph(patternOf(90, [range(90)])), { method }).nonzeros).toBe((90 * 91) / 2);
  });
});

describe("minimum degree", () => {
  it("orders a tree without fill", () => {
    const edges = randomEdges(2000, 1999, 3).map(([draw], k) => [k + 1, draw % (k + 1)]);
    expect(orderGraph(graphOf(2000, edges), { method: "amd" }).nonzeros).toBe(2000 + 1999);
  });

  it("sets a dense node aside until last", () => {
    const hub = range(900).map((node) => [17, node]);
    expect(minimumDegree(graphOf(900, [...hub, ...randomEdges(900, 1500, 5)])).at(-1)).toBe(17);
  });

  it("fills a grid with a third of the entries of its band", () => {
    expect(orderGraph(grid(40, 40), { method: "amd" }).nonzeros).toBeLessThan((1600 * 41) / 3);
  });

  it("takes a few high degrees for hubs, but not many", () => {
    const stars = (count) =>
      graphOf(
        40_000,
        range(100 * count).map((k) => [k % count, count + k]),
      );
    expect(hubDegree(stars(20))).toBeLessThan(100);
    expect(hubDegree(stars(300))).toBe(100);
  });

  it("keeps a later stage back", () => {
    const stages = new Int32Array(49).map((_, node) => (node % 7 === 3 ? 1 : 0));
    const order = minimumDegree(grid(7, 7), { stages });
    expect([...order.subarray(0, 36)].filter((node) => stages[node] === 1)).toEqual([]);
  });
});

describe("nested dissection", () => {
  const whole = (graph) => subgraph(graph, Int32Array.from(range(graph.size)), new Int32Array(graph.size).fill(-1));

  it("separates a long grid across its width", () => {
    const graph = grid(20, 120);
    const { side, weights } = new Bisector(graph.size, 0).bisect(whole(graph), 3);
    const crossing = adjacency(graph).filter((list, i) => side[i] === 0 && list.some((j) => side[j] === 1));
    expect(crossing).toEqual([]);
    expect([...weights]).toEqual([0, 1, SEPARATOR].map((label) => side.filter((own) => own === label).length));
    expect(weights[SEPARATOR]).toBe(20);
    expect(Math.min(weights[0], weights[1])).toBeGreaterThan(800);
  });

  it("takes stars and near-cliques, which have no good matching or separator", () => {
    const stars = graphOf(
      3000,
      range(3000).map((node) => [node, node < 10 ? (node + 1) % 10 : node % 10]),
    );
    expect(orderGraph(stars, { method: "dissection" }).nonzeros).toBeLessThan(6020);
    const cliques = normalGraph(patternOf(1000, [range(250)]));
    expect(orderGraph(cliques, { method: "dissection" }).nonzeros).toBe(750 + (250 * 251) / 2);
  });

  it("is chosen for a cube, where it beats cutting by planes, and gives the same order twice", () => {
    const cube = grid(24, 24, 24);
    const ordering = orderGraph(cube);
    expect(ordering.method).toBe("dissection");
    expect(ordering.flops).toBeLessThan(
      analyseOrder(cube, Int32Array.from(byPlanes(range(cube.size), 24)), "natural").flops,
    );
    expect(orderGraph(cube).permutation).toEqual(ordering.permutation);
  });

  it("is not tried for a cheap factor", () => {
    expect(orderGraph(grid(30, 30)).method).toBe("amd");
  });
});

it.each(["amd", "dissection"] as const)("lets a checkpoint end %s", (method) => {
  const checkpoint = () => {
    throw new Error("time is up");
  };
  expect(() => orderGraph(grid(200, 200), { method, checkpoint })).toThrow("time is up");
});

it("gives up on AA' at a limit", () => {
  const A = patternOf(50, [range(50)]);
  expect(normalGraphWithin(50 * 49 - 1, A)).toBeUndefined();
  expect(normalGraphWithin(50 * 49, A).neighbours).toHaveLength(50 * 49);
});
