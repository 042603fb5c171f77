import { expect, it } from "vitest";
import { backendPackages, librariesTested } from "../lib/needs.mjs";
import { root } from "../lib/workspace.mjs";

it("asks for a library and what its tests import", () => {
  const needed = ["packages/kkt-sparse", "packages/kkt-testkit"];
  expect(librariesTested(["packages/kkt-sparse"])).toEqual(needed);
  expect(librariesTested(["./packages/kkt-sparse/test/conformance.test.ts", "-t", "zeros"])).toEqual(needed);
  expect(librariesTested(["packages/kkt-iterative"])).toContain("packages/mehrotra");
});

it.each([
  [[]],
  [["apps/cli"]],
  [["packages/qp", "conformance"]],
  [["packages/kkt"]],
  [["packages/qp", "-u", "apps/cli"]],
])("asks for everything given %j", (args) => {
  expect(librariesTested(args)).toBeUndefined();
});

it("finds the package of a backend's module", () => {
  expect(backendPackages(["--kkt", "kkt-ldl/dist/index.js"], `${root}/packages`)).toEqual(["packages/kkt-ldl"]);
  expect(backendPackages(["--kkt=packages/kkt-ldl/dist/index.js#augmentedLdl"], root)).toEqual(["packages/kkt-ldl"]);
  expect(backendPackages(["--kkt", "sparse"], `${root}/packages/qp`)).toEqual([]);
});
