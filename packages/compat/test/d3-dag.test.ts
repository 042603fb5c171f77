// Later versions of d3-dag have the solvers bundled in. This one's modules import them, so an alias reaches them.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { dice, seeds } from "./random.js";

const require = createRequire(import.meta.url);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const theirs = require("d3-dag");
let ours = theirs;

beforeAll(async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: [require.resolve("d3-dag/dist/index.js")],
    alias: { "javascript-lp-solver": here("../src/index.ts"), quadprog: here("../src/index.ts") },
    tsconfig: here("../../../tsconfig.json"),
    ...{ bundle: true, format: "cjs", write: false, metafile: true },
  });
  expect(Object.keys(metafile.inputs).filter((file) => /node_modules\/(quadprog|javascript-lp)/.test(file))).toEqual(
    [],
  );
  const module = { exports: {} };
  new Function("module", outputFiles[0].text)(module);
  ours = module.exports;
});

/** The points of each link, for a connected graph laid out with only one step left to a solver. */
function layOut(d3, seed, nodes, steps) {
  const { between } = dice(seed);
  const links = new Set(seeds(nodes - 1).map((k) => `${between(Math.max(0, k - 3), k)},${k + 1}`));
  while (links.size < 1.4 * nodes) {
    const from = between(0, nodes - 2);
    links.add(`${from},${between(from + 1, Math.min(from + 5, nodes - 1))}`);
  }
  const dag = d3.dagConnect()([...links].map((link) => link.split(",")));
  steps(d3.sugiyama().layering(d3.layeringLongestPath()).coord(d3.coordCenter()), d3)(dag);
  return dag.links().map(({ points }) => points);
}

const segments = (links) => links.flatMap((points) => points.slice(1).map((to, k) => [points[k], to]));
const length = (links) => segments(links).length;
const crossings = (links) =>
  segments(links).flatMap(([a, b], _, all) => all.filter(([c, d]) => a.y === c.y && a.x < c.x && b.x > d.x)).length;
/** What d3-dag minimises: sideways travel, at 1, 2 or 8 a unit as a segment has two, one or no real nodes. */
const slant = (links) =>
  links
    .flatMap((points) =>
      points.slice(1).map((to, k) => [1, 2, 8][(k > 0) + (k < points.length - 2)] * Math.abs(to.x - points[k].x)),
    )
    .reduce((a, b) => a + b);

test.each([
  ["layers give links as short", 30, length, (layout, d3) => layout.layering(d3.layeringSimplex())],
  ["orders give as few crossings", 12, crossings, (layout, d3) => layout.decross(d3.decrossOpt().large("large"))],
  ["linear coordinates give as little slant", 25, slant, (layout, d3) => layout.coord(d3.coordSimplex())],
])("our %s", (_, nodes, measure, steps) => {
  const scores = (d3) => seeds(6).map((seed) => measure(layOut(d3, seed, nodes, steps)));
  const expected = scores(theirs);
  expect(Math.max(...expected)).toBeGreaterThan(0);
  expect(scores(ours)).toEqual(expected.map((score) => expect.closeTo(score, 5)));
});

test("our quadratic coordinates are the same, and in order where quadprog's rounding makes d3-dag throw", () => {
  const places = (d3, seed) => layOut(d3, seed, 25, (layout) => layout.coord(d3.coordQuad())).flat();
  let compared = 0;
  for (const seed of seeds(8)) {
    const found = places(ours, seed);
    let expected = [];
    try {
      expected = places(theirs, seed);
    } catch (error) {
      expect(error.message).toMatch(/smaller than a previous node/);
      continue;
    }
    expect(found).toEqual(expected.map(({ x, y }) => ({ x: expect.closeTo(x, 8), y })));
    compared++;
  }
  expect(compared).toBeGreaterThan(2);
});
