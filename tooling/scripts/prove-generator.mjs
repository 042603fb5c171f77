// Shows, in a temporary copy of the repository, that a generated backend builds and passes every check at once.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { run, runWithPnpm } from "./lib/tools.mjs";
import { root } from "./lib/workspace.mjs";

const copy = mkdtempSync(join(tmpdir(), "mehrotra-generator-"));
process.on("exit", () => rmSync(copy, { recursive: true, force: true }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
cpSync(root, copy, { recursive: true, filter: (path) => !/^(node_modules|dist|\.git|\.turbo)$/.test(basename(path)) });

const folder = "packages/kkt-proof-of-concept";
const pnpm = (...args) => runWithPnpm("pnpm", args, { cwd: copy });

pnpm("install", "--prefer-offline");
pnpm("new:backend", "proof-of-concept");
pnpm("exec", "turbo", "run", "build", `--filter=./${folder}`, "--output-logs=errors-only");
run("node", ["--input-type=module", "--eval", 'import { proofOfConceptBackend } from "./dist/index.js";'], {
  cwd: join(copy, folder),
});
pnpm("exec", "vitest", "run", folder);
pnpm("exec", "biome", "check", "--error-on-warnings", folder);
pnpm("exec", "tsc", "-p", "tsconfig.json");
run("node", ["tooling/scripts/check-dependencies.mjs"], { cwd: copy });
console.log("The generated backend builds and passes the conformance kit.");
