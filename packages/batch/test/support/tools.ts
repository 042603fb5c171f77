import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { afterAll } from "vitest";

export const fromPackage = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** What a release left in Redis for a job: its `data`, and its `progress`, `returnvalue` or `failedReason`. */
export const storedJob = (name: string) =>
  JSON.parse(readFileSync(fromPackage(`test/fixtures/version-1/${name}.json`), "utf8"));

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
