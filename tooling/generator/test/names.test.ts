import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";

const script = join(import.meta.dirname, "../new-backend.mjs");
const packages = () => readdirSync(join(import.meta.dirname, "../../../packages"));

it.each([
  [[], /Usage/],
  [["two", "names"], /Usage/],
  [["Upper"], /not a valid name/],
  [["a/b"], /not a valid name/],
  [["9lives"], /not a valid name/],
  [["kkt-band"], /Leave out "kkt-"/],
  [["dense"], /taken: packages\/kkt-dense/],
])("refuses %j and creates nothing", (args, message) => {
  const before = packages();
  const { status, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(packages()).toEqual(before);
});
