// Bundles the worker into a string, so that the package has no side file for a bundler to lose.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL("../src/worker.ts", import.meta.url))],
  bundle: true,
  format: "iife",
  target: "es2022",
  minify: true,
  write: false,
});
mkdirSync(new URL("../src/generated", import.meta.url), { recursive: true });
writeFileSync(
  new URL("../src/generated/worker.ts", import.meta.url),
  `// Written by scripts/generate.mjs.\nexport const source: string = ${JSON.stringify(outputFiles[0].text)};\n`,
);
