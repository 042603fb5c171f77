import { defineConfig } from "vitest/config";

// These checks install from the registry and take a while, so they are CI's and not part of `npm test`.
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.check.ts"],
    reporters: ["verbose"],
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
