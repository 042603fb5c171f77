import { defineConfig } from "tsup";

export default defineConfig({
  entry: ["src/cli.ts"],
  format: ["esm"],
  platform: "node",
  target: "es2022",
  clean: true,
  // Not the root tsconfig.json, whose paths lead to other packages' sources.
  tsconfig: "../../tsconfig.base.json",
});
