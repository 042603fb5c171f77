import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sameFields } from "../../../tooling/testing/stored.js";
import { jsonLines, workspace } from "./command.js";

test.each([
  ["solve", "solve bakery.lp portfolio.lp overbooked.lp missing.lp"],
  ["sensitivity", "solve bakery.mps --sensitivity"],
  ["inspect", "inspect bakery.mps"],
])("the JSON lines of %s have every field of version 1", async (name, line) => {
  const stored = jsonLines(readFileSync(new URL(`./fixtures/version-1/${name}.jsonl`, import.meta.url), "utf8"));
  expect(jsonLines((await workspace().run(`${line} --json`)).stdout)).toMatchObject(sameFields(stored));
});
