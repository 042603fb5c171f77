import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { jsonLines, workspace } from "./command.js";

const library = JSON.stringify(pathToFileURL(join(import.meta.dirname, "../../../packages/mehrotra/dist/index.js")));
const MODULES = {
  "only.mjs": `import { augmentedLdl } from ${library};
    export const mine = async () => ({ ...augmentedLdl(), name: "mine", close: () => console.error("closed") });`,
  "two.mjs": `import { augmentedLdl } from ${library};
    export const [first, second] = ["first", "second"].map((name) => ({ ...augmentedLdl(), name }));`,
  "none.cjs": "exports.size = 3;",
  "wrong.cjs": "exports.make = () => 3;",
  "broken.mjs": "export default (",
  "throws.mjs": 'export default () => { throw new Error("no licence"); };',
};

test.each([
  ["bakery.mps --kkt ./only.mjs", ["mine"], "closed\n"],
  ["bakery.mps --kkt two.mjs#second", ["second"], ""],
  ["bakery.mps bakery.lp --kkt ./only.mjs", ["mine", "mine"], "closed\n"],
])("solve %s", async (line, names, stderr) => {
  const { run } = workspace(MODULES);
  const [usual] = jsonLines((await run("solve bakery.mps --json -q")).stdout);
  const result = await run(`solve ${line} --json -q --no-presolve`);
  expect(result).toMatchObject({ code: 0, stderr });
  const objective = expect.closeTo(usual.objective, 5);
  expect(jsonLines(result.stdout)).toMatchObject(names.map((name) => ({ objective, backend: { name } })));
});

test.each([
  ["./missing.js", "no such file"],
  ["./two.mjs", "after #: first, second"],
  ["./none.cjs", "exports no backend"],
  ["./wrong.cjs", "make() gave no backend"],
  ["./broken.mjs", "could not be loaded"],
  ["./throws.mjs", "default() failed: no licence"],
  ["./only.mjs --redis redis://127.0.0.1:1", "cannot go with --redis"],
  ["./only.mjs --threads 2", "its own threads"],
])("--kkt %s is refused", async (line, cause) => {
  const { code, stderr } = await workspace(MODULES).run(`solve bakery.mps -q --kkt ${line}`);
  expect([code, stderr]).toEqual([1, expect.stringContaining(cause)]);
});
