// Bundles the default stack's worker into a string, so that no user's bundler has a side file to find.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

const { outputFiles } = await build({
  entryPoints: [path("../src/worker/main.ts")],
  tsconfig: path("../../../tsconfig.json"),
  bundle: true,
  format: "iife",
  target: "es2022",
  // Names are kept, so that a stack trace from the worker can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  write: false,
});

mkdirSync(path("../src/generated"), { recursive: true });
writeFileSync(
  path("../src/generated/worker-source.ts"),
  `export const workerSource: string = ${JSON.stringify(outputFiles[0].text)};\n`,
);
