import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const home = dirname(createRequire(import.meta.url).resolve("@mehrotra/bench/package.json"));

/** A path in the benchmark's package. */
export function inPackage(...parts: string[]): string {
  return join(home, ...parts);
}

/** A path among the built programs. */
export function programs(...parts: string[]): string {
  return inPackage("dist", ...parts);
}
