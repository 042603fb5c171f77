import { fileURLToPath } from "node:url";

/** Declarations that name `AsyncDisposable` bring it along, as a user's `lib` may not have it. */
export const DISPOSABLE = '/// <reference lib="esnext.disposable" />';

/** The build of a library package: ESM, CommonJS and types, with its dependencies left outside. */
export function library({ typesBanner, ...overrides } = {}) {
  return {
    entry: ["src/index.ts"],
    format: ["esm", "cjs"],
    // Declarations are most of a build's time, and `npm start` needs none. Types are checked once, by `typecheck`.
    dts: process.env.MEHROTRA_SKIP_TYPES
      ? false
      : { banner: typesBanner, compilerOptions: { noCheck: true, stripInternal: true } },
    clean: true,
    target: "es2022",
    platform: "neutral",
    // With splitting on, an `export *` of another package vanishes from the ESM build.
    splitting: false,
    // Not the root tsconfig.json, whose paths lead to other packages' sources.
    // Nor the base, which lists no files and so takes in every dist/, even one that another build is cleaning.
    tsconfig: fileURLToPath(new URL("tsconfig.library.json", import.meta.url)),
    ...overrides,
  };
}
