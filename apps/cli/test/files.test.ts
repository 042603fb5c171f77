import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { example, jsonLines, row, scattered, workspace } from "./command.js";

test("--output writes JSON or CSV by the extension", async () => {
  const { run, read } = workspace();
  await run("solve bakery.mps -o answer.JSON");
  await run("solve bakery.mps --vertex --output answer.csv");
  expect(JSON.parse(read("answer.JSON")).values.bread).toBeCloseTo(20, 4);
  expect(read("answer.csv")).toMatch(/bread,(20|19\.9999)/);
});

test("a replaced file keeps its permissions and the links to it", async () => {
  const { run, read, path } = workspace({ "real.json": "old" });
  chmodSync(path("real.json"), 0o600);
  symlinkSync("real.json", path("link.json"));
  await run("solve bakery.mps -o link.json");
  expect(JSON.parse(read("real.json")).status).toBe("optimal");
  expect(lstatSync(path("link.json")).isSymbolicLink()).toBe(true);
  expect(statSync(path("real.json")).mode & 0o777).toBe(0o600);
});

test.each([
  ["solve bakery.json -o ./bakery.json", "it is the input file"],
  ["solve bakery.json -o nowhere/answer.json", "no such file or directory"],
  ["solve bakery.json -o answer.xlsx", "must end in .json or .csv"],
  ["solve bakery.lp bakery.mps -o bakery.json", "holds one solution"],
  ["convert missing.lp bakery.json", "no such file or directory"],
  ["convert bakery.lp bakery.txt", "--to"],
])("%s is refused before any work, and changes nothing", async (line, cause) => {
  const { run, read, list } = workspace();
  const before = list();
  const { code, stderr } = await run(line);
  expect(stderr).toMatch(/^error: .*\n$/);
  expect(stderr).toContain(cause);
  expect([code, list(), read("bakery.json")]).toEqual([1, before, example("bakery.json")]);
});

test("a write that fails halfway leaves the old file, and the answer is still shown", async () => {
  const { run, read, list } = workspace({ "a.lp": scattered(101), "answer.json": "old" });
  const before = list();
  const launcher = ["sh", "-c", 'ulimit -f 1 && exec "$@"', "sh"];
  const { code, stdout, stderr } = await run("solve a.lp -q -o answer.json", { launcher });
  expect(stderr).toBe("error: cannot write answer.json: file too large\n");
  expect(row(stdout, "Status")).toEqual(["optimal"]);
  expect([code, list(), read("answer.json")]).toEqual([5, before, "old"]);
});

test("Ctrl-C ends a solve, and leaves the old file", async () => {
  const { start, read, list } = workspace({ "long.lp": scattered(3001), "answer.json": "old" });
  const before = list();
  const { child, ended, logged } = start("solve long.lp --threads 1 -o answer.json");
  await logged("primal objective");
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", stdout: "" });
  expect([list(), read("answer.json")]).toEqual([before, "old"]);
});

test("a QP converted through every format has the same optimum", async () => {
  const { run, path } = workspace();
  await run("convert portfolio.lp a.qps.gz");
  await run("convert a.qps.gz b.json");
  const { stdout: input } = await run("convert b.json - --to lp");
  expect(gunzipSync(readFileSync(path("a.qps.gz"))).toString()).toMatch(/^(QUADOBJ|QMATRIX)/m);
  const [original, converted] = jsonLines((await run("solve portfolio.lp - --json", { input })).stdout);
  expect(original.status).toBe("optimal");
  expect(converted.values).toEqual(original.values);
});

test("convert says when a format cannot carry a name", async () => {
  const model = JSON.stringify({ maximize: { "a: b": 1 }, variables: { "a: b": { max: 2 } } });
  const { code, stderr } = await workspace({ "a.json": model }).run("convert a.json a.lp");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^warning: a\.lp: .*a: b/)]);
});

test("inspect --json gives a line for a bad file, as solve does", async () => {
  const { code, stdout } = await workspace().run("inspect absent.mps --json");
  expect(code).toBe(1);
  expect(jsonLines(stdout)).toMatchObject([{ version: 1, file: "absent.mps", status: "error", code: "cannot-read" }]);
});

test("inspect shows sizes, ranges and the backend", async () => {
  const { run } = workspace();
  const { stdout } = await run("inspect bakery.mps");
  expect(row(stdout, "Variables")).toEqual(["3 (2 bounded below, 1 boxed)"]);
  expect(row(stdout, "matrix")).toEqual([1, 4]);
  expect(row(stdout, "rhs")).toEqual([30, 100]);

  const [facts] = jsonLines((await run("inspect portfolio.lp --json")).stdout);
  const [solution] = jsonLines((await run("solve portfolio.lp --json --no-presolve")).stdout);
  expect(facts).toMatchObject({
    format: "lp",
    constraints: { total: 2, equal: 1, lower: 1 },
    nonzeros: { matrix: 6, hessian: 7 },
    ranges: { hessian: [0.004, 0.08], cost: null },
    backend: { name: solution.backend.name, parallel: false },
  });
});

test("convert and inspect keep cones and quadratic constraints", async () => {
  const { run, read } = workspace({ "cone.cbf": "VER\n1\nOBJSENSE\nMIN\nVAR\n3 1\nQ 3\nOBJACOORD\n1\n0 1\n" });
  const facts = async (file) => jsonLines((await run(`inspect ${file} --json`)).stdout)[0];
  await run("convert cone.cbf cone.json");
  await run("convert cone.json again.cbf");
  expect(await facts("again.cbf")).toMatchObject({ version: 2, format: "cbf", cones: { total: 1, largest: 3 } });
  expect((await run("convert cone.json cone.lp")).stderr).toContain("written as a quadratic row");
  expect(read("cone.lp")).toContain("[ - x0 ^ 2 + x1 ^ 2 + x2 ^ 2 ] <= 0");
  expect(row((await run("inspect cone.lp")).stdout, "Quadratic")).toEqual(["1 constraint, with 3 products"]);
});
