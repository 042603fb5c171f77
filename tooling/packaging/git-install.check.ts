import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { root } from "../scripts/lib/workspace.mjs";
import { install, testInstallation, userProject } from "./project.js";

const project = userProject();

// This installs the latest commit, not the working tree.
beforeAll(() => install(project, `git+${pathToFileURL(root).href}`));

testInstallation(project);

test("the licence comes with it, and the sources do not", () => {
  expect(existsSync(join(project, "node_modules/mehrotra/LICENSE"))).toBe(true);
  expect(existsSync(join(project, "node_modules/mehrotra/packages"))).toBe(false);
});
