import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  // Tests import sources, so that an edit needs no rebuild.
  resolve: {
    alias: [
      { find: /^mehrotra$/, replacement: `${packages}/mehrotra/src/index.ts` },
      { find: /^mehrotra\/batch$/, replacement: `${packages}/batch/src/index.ts` },
      { find: /^@mehrotra\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@mehrotra\/batch\/bullmq$/, replacement: `${packages}/batch/src/bullmq.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts", "examples/test/**/*.test.ts"],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
