import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The reader with a twentieth of its limits, to be run in a twentieth of a heap of 512 MB. */
const library = buildSync({
  entryPoints: [here("../src/index.ts")],
  tsconfig: here("../../../tsconfig.json"),
  bundle: true,
  write: false,
  globalName: "formats",
}).outputFiles[0].text.replace(/(MAX_(?:NAMES|JSON_VALUES|JSON_KEYS) = \w+)/g, "$1 / 20");

it.each([
  ["more columns", "readProblem", "ROWS\n N z\nCOLUMNS\n", " x@ z 1\n", "ENDATA"],
  ["more rows", "readProblem", "ROWS\n N z\n", " L r@\n", "ENDATA"],
  ["more columns", "readProblem", "min\n", " + x@\n", "end"],
  ["more columns", "readProblem", "min x\nbinary\n", " b@\n", "end"],
  ["more rows", "readProblem", "min x\nst\n", " r@: x >= 1\n", "end"],
  ["more keys", "parseJson", '{"variables": {', '"x@": {},', "}}"],
  ["more values", "parseJson", '{"variables": [', '"x@",', "]}"],
])("%s than the limit are refused in a small heap: %s of %j", (cause, call, head, line, tail) => {
  const program = `${library}
    const bytes = Buffer.alloc(1e7);
    let end = bytes.write(${JSON.stringify(head)});
    for (let k = 0; k <= 500_000; k++) end += bytes.write(${JSON.stringify(line)}.replace("@", k), end);
    end += bytes.write(${JSON.stringify(tail)}, end);
    try { formats.${call}(new TextDecoder().decode(bytes.subarray(0, end))); }
    catch ({ code, message }) { console.log(code, message); }`;
  const output = execFileSync(process.execPath, ["--max-old-space-size=25"], { input: program, encoding: "utf8" });
  expect(output).toMatch(new RegExp(`^too-large line \\d+, column \\d+: ${cause}`));
});
