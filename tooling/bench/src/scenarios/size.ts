import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { inPackage } from "../measure/paths.js";
import type { Scenario } from "./scenario.js";

const BUNDLES = {
  solve: 'export { solve } from "mehrotra";',
  "core and one sparse backend": 'export { createProblem, createSolver, sparseCholesky } from "mehrotra";',
  "the browser module": 'export * from "mehrotra/browser";',
};

export const size: Scenario = {
  title: "Size",
  description: "Minified and gzipped.",
  solvers: [],
  async run() {
    const rows: string[][] = [];
    for (const [label, contents] of Object.entries(BUNDLES)) {
      const stdin = { contents, resolveDir: inPackage() };
      // An empty tsconfig keeps out the workspace's paths, which lead to the sources.
      const { outputFiles } = await build({
        stdin,
        tsconfigRaw: {},
        bundle: true,
        minify: true,
        format: "esm",
        write: false,
      });
      rows.push([label, `${Math.round(gzipSync(outputFiles[0].contents).length / 1000)} kB`]);
    }
    return { head: ["import", "size"], rows };
  },
};
