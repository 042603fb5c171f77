import { DISPOSABLE } from "./tsup.js";

// `npm install git+…` installs the root package alone. This fills its dist/ with the default stack and the command.
const shared = { target: "es2022", tsconfig: "tsconfig.json", silent: true, noExternal: [/^@mehrotra\//] };

export default [
  {
    ...shared,
    entry: ["packages/mehrotra/src/index.ts"],
    format: ["esm", "cjs"],
    dts: { banner: DISPOSABLE, compilerOptions: { noCheck: true, stripInternal: true } },
    platform: "neutral",
    splitting: false,
  },
  {
    ...shared,
    entry: ["apps/cli/src/cli.ts"],
    outDir: "dist/cli",
    clean: true,
    format: ["esm"],
    platform: "node",
    external: ["mehrotra", "bullmq", "ioredis"],
  },
];
