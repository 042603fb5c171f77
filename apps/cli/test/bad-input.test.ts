import { mkdirSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { MAX_INPUT_BYTES } from "mehrotra";
import { expect, test } from "vitest";
import { example, jsonLines, workspace } from "./command.js";

function expectOneLine({ code, stdout, stderr }, cause) {
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toMatch(cause);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
}

test.each([
  ["solve missing.mps", "missing.mps: no such file"],
  ["solve folder", "folder: is a folder"],
  ["solve comma.mps", /comma\.mps:16:\d+: .*1,5/],
  ["inspect cut.mps.gz", "cut.mps.gz: the gzip data is damaged or cut short"],
  ["solve bakery.mps --tolerance tight", "between 0 and 1"],
  ["solve bakery.mps --kkt qr", "auto, dense, sparse, ldl, iterative, parallel"],
  ["solve bakery.mps --kkt dense --threads 2", "runs on one thread"],
  ["solve bakery.mps --sense up", "minimize or maximize"],
  ["solve bakery.mps --sensitivity --no-vertex", "needs a vertex"],
  ["solve bakery.mps --reddis=REDISS://:hunter2@127.0.0.1", "REDISS://***@"],
  ["solve bakery.mps --verte", "Did you mean --vertex"],
  ["solve bakery.mps --redsi=redis://:secret@127.0.0.1", "redis://***@127.0.0.1"],
  ["solve bakery.mps --redis 127.0.0.1", "redis://host[:port][/database]. Put any user:password@ before"],
  ["solve portfolio.lp --vertex", /portfolio\.lp: --vertex is .*quadratic/],
  ["solve portfolio.lp --kkt sparse", "Use --kkt ldl"],
  ["solve - -", "only once"],
])("%s", async (line, cause) => {
  const { run, path } = workspace({
    "comma.mps": example("bakery.mps").replace("1.5", "1,5"),
    "cut.mps.gz": gzipSync(example("bakery.mps")).subarray(0, 100),
  });
  mkdirSync(path("folder"));
  expectOneLine(await run(line), cause);
});

test("a file past the size limit is refused, and so is a gzip that expands past it", async () => {
  const member = gzipSync(Buffer.alloc(MAX_INPUT_BYTES / 100));
  const { run, path } = workspace({ "huge.mps": "", "swollen.gz": Buffer.concat(Array(101).fill(member)) });
  truncateSync(path("huge.mps"), MAX_INPUT_BYTES + 1);
  expectOneLine(await run("solve huge.mps"), "huge.mps is larger than the limit of 500 MB");
  expectOneLine(await run("solve swollen.gz"), "swollen.gz expands past the limit of 500 MB");
});

test("with --json, a bad file still gets its line", async () => {
  const { code, stdout } = await workspace().run("solve missing.mps --json");
  expect(code).toBe(1);
  expect(jsonLines(stdout)).toMatchObject([{ file: "missing.mps", status: "error", code: "cannot-read" }]);
});

test("docs/cli.md has every option and exit code that --help shows", async () => {
  const manual = example("../docs/cli.md");
  for (const command of ["solve", "convert", "inspect", "worker"]) {
    const { code, stdout } = await workspace().run(`${command} --help`);
    const shown = stdout.match(/--[a-z][a-z-]+|(?<=^ {2})\d(?= )/gm);
    expect(code).toBe(0);
    expect(shown.filter((item) => !manual.includes(item.startsWith("-") ? item : `| ${item} |`))).toEqual([]);
  }
});
