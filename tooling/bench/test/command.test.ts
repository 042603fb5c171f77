import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeProblem } from "mehrotra";
import { describe, expect, it, onTestFinished } from "vitest";
import { programs } from "../src/measure/paths.js";
import { loadAll } from "../src/measure/store.js";
import { production } from "../src/problems/generators.js";

const program = programs("bench.js");
const bench = (...args: string[]) => spawnSync(process.execPath, [program, ...args], { encoding: "utf8" });

describe.runIf(existsSync(program) || process.env.MEHROTRA_REQUIRE_ALL === "1")("the built command", () => {
  it("kills a solver that overruns, carries on, and charges the limit for a wrong answer", () => {
    const folder = mkdtempSync(join(tmpdir(), "bench-command-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const small = "maximize\n x + 2 y\nsubject to\n x + y <= 3\nend\n";
    // Thousands of pivots on a dense tableau of 50 million entries.
    writeFileSync(join(folder, "a.mps"), writeProblem(production(250), "mps").text);
    writeFileSync(join(folder, "b.lp"), small);
    writeFileSync(join(folder, "c.lp"), small);
    const expected = { "b.lp": { status: "optimal", objective: 6 }, "c.lp": { status: "optimal", objective: 7 } };
    writeFileSync(join(folder, "expected.json"), JSON.stringify(expected));

    const results = join(folder, "results");
    expect(bench("compare", folder, "--solvers", "yalps:0.15", "--results", results).status).toBe(0);
    const [{ problems }] = loadAll(results);
    expect(problems.map(({ outcomes }) => outcomes.yalps.fault)).toEqual(["time-limit", undefined, "wrong objective"]);
    expect(problems[2].outcomes.yalps.milliseconds).toBe(150);
  });

  it("races the backend of a module, which need not take every problem", () => {
    const folder = mkdtempSync(join(tmpdir(), "bench-command-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "a.lp"), "maximize\n x + 2 y\nsubject to\n x + y <= 3\nend\n");
    writeFileSync(
      join(folder, "b.lp"),
      "minimize\n - x - y + [ 2 x^2 + 2 x * y + 2 y^2 ] / 2\nsubject to\n x + y <= 3\nend\n",
    );
    const module = join(import.meta.dirname, "../../../packages/kkt-sparse/dist/index.js");
    const results = join(folder, "results");
    const { stdout } = bench("compare", folder, "--kkt", module, "--solvers", "mehrotra", "--results", results);
    expect(stdout).toContain("Mehrotra, --kkt");
    const [{ problems }] = loadAll(results);
    expect(problems.map(({ outcomes }) => outcomes["mehrotra-kkt"].fault)).toEqual([undefined, "unsupported"]);
  });

  it.each([
    [["compare", "--kkt", "./missing.js", "--solvers", "yalps", "--quick"], /missing\.js: no such file/],
    [["compare", "--solvers", "nobody"], /The solvers are mehrotra/],
    [["compare", "--limit", "0"], /positive number of seconds/],
    [["compare", "no-such-folder"], /no folder no-such-folder/],
  ])("refuses %j", (args, message) => {
    expect(bench(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
