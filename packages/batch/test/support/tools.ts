import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { afterAll } from "vitest";

export const fromPackage = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "mehrotra-batch-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Bundles a file of test/programs as a user's bundler would, and returns the bundle's path. */
export function bundle(program: string, outfile: string, options: BuildOptions = {}) {
  buildSync({
    entryPoints: [fromPackage(`test/programs/${program}.ts`)],
    tsconfig: fromPackage("../../tsconfig.json"),
    bundle: true,
    format: "cjs",
    platform: "node",
    external: ["bullmq", "ioredis"],
    outfile,
    ...options,
  });
  return outfile;
}
