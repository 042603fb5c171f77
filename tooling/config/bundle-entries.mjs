// Adds `mehrotra/batch` and `mehrotra/browser` to a dist folder. Both hold @mehrotra/batch, which depends on
// `mehrotra`, so they are made after it and from the sources.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "tsup";
import { browserModule } from "./browser-module.mjs";
import { DISPOSABLE, library } from "./tsup.js";

const outDir = resolve(process.argv[2]);
const root = resolve(import.meta.dirname, "../..");

await build(
  library({
    config: false,
    entry: { batch: join(root, "packages/batch/src/index.ts") },
    outDir,
    clean: false,
    silent: true,
    typesBanner: DISPOSABLE,
    tsconfig: join(root, "tsconfig.json"),
    external: ["mehrotra"],
  }),
);

writeFileSync(join(outDir, "browser.js"), await browserModule());
writeFileSync(join(outDir, "browser.d.ts"), 'export * from "./index.js";\nexport * from "./batch.js";\n');
