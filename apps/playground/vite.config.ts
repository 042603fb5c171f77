import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const packages = fileURLToPath(new URL("../../packages", import.meta.url));

const serving = {
  host: "127.0.0.1",
  // Cross-origin isolation, without which the parallel backend has no shared memory.
  headers: { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
};

export default defineConfig({
  base: "./",
  server: serving,
  preview: serving,
  // The libraries' sources, so that tests need no build.
  resolve: {
    alias: [
      { find: /^mehrotra$/, replacement: `${packages}/mehrotra/src/index.ts` },
      { find: /^@mehrotra\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  build: { chunkSizeWarningLimit: 1500 },
});
