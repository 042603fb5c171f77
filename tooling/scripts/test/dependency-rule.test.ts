import { expect, test } from "vitest";
import { dependencyFaults } from "../lib/dependency-rule.mjs";

function faults(path, name, dependencies, source = "") {
  const manifest = { name, dependencies: Object.fromEntries(dependencies.map((target) => [target, "*"])) };
  return dependencyFaults({ path, manifest }, { "src/index.ts": source });
}
const plugin = (dependencies, source) => faults("packages/qp", "@mehrotra/qp", dependencies, source);

test("a plugin may use core, the engines, other people's packages and its own files", () => {
  const source = `import "@mehrotra/core"; import "comlink/dist/x.js"; export * from "./a/b.js";`;
  expect(plugin(["@mehrotra/core", "@mehrotra/linalg", "@mehrotra/simplex", "comlink"], source)).toEqual([]);
});

test.each(["@mehrotra/presolve", "mehrotra"])("a plugin may not depend on %s", (target) => {
  expect(plugin([target])).toEqual([`packages/qp/package.json: @mehrotra/qp may not depend on ${target}`]);
});

test("a plugin may name a built-in's types", () => {
  expect(plugin([], `let threads: typeof import("node:worker_threads");`)).toEqual([]);
});

test("an engine may depend on core, but not on the other engine", () => {
  expect(faults("packages/simplex", "@mehrotra/simplex", ["@mehrotra/core", "@mehrotra/linalg"])).toEqual([
    expect.stringContaining("may not depend on @mehrotra/linalg"),
  ]);
});

test("core may depend on nothing", () => {
  expect(faults("packages/core", "@mehrotra/core", ["ml-matrix"])).toHaveLength(1);
});

test.each([
  [`import type { Stage } from "@mehrotra/presolve";`, "is not among the package's dependencies"],
  [`const stack = await import("mehrotra");`, "is not among the package's dependencies"],
  [`export * from "../../presolve/src/index.js";`, "reaches outside the package"],
  [`import { readFileSync } from "fs";`, "is a Node built-in"],
])("%s is a fault", (source, cause) => {
  expect(plugin(["@mehrotra/core"], source)).toEqual([expect.stringContaining(cause)]);
});
