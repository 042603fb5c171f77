import { fileURLToPath } from "node:url";

/** The build of a library package: ESM, CommonJS and types, with its dependencies left outside. */
export function library(overrides = {}) {
  return {
    entry: ["src/index.ts"],
    format: ["esm", "cjs"],
    // Declarations are most of a build's time, and `npm start` needs none. Types are checked once, by `typecheck`.
    dts: process.env.MEHROTRA_SKIP_TYPES ? false : { compilerOptions: { noCheck: true } },
    clean: true,
    target: "es2022",
    platform: "neutral",
    // With splitting on, an `export *` of another package vanishes from the ESM build.
    splitting: false,
    // Not the root tsconfig.json, whose paths lead to other packages' sources.
    tsconfig: fileURLToPath(new URL("../../tsconfig.base.json", import.meta.url)),
    ...overrides,
  };
}
