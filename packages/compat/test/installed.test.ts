// The built package, under its own name and under each library's, as an alias installs it.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const project = mkdtempSync(join(tmpdir(), "mehrotra-compat-"));
mkdirSync(join(project, "node_modules/@mehrotra"), { recursive: true });
for (const name of ["@mehrotra/compat", "yalps", "quadprog", "javascript-lp-solver"]) {
  symlinkSync(join(import.meta.dirname, ".."), join(project, "node_modules", name), "junction");
}
afterAll(() => rmSync(project, { recursive: true }));

// The most of x with 2x ≤ 7, as an integer and not, and the least of x² - 8x with x ≤ 3.
const USE = `
  const parts = { constraints: { c: { max: 7 } }, variables: { x: { c: 2, p: 1 } } };
  console.log(JSON.stringify([
    solve({ ...parts, objective: "p", integers: true }).result,
    solver.Solve({ ...parts, optimize: "p", opType: "max" }).x,
    solver.lastSolvedModel instanceof solver.Model,
    quadprog.solveQP([0, [0, 2]], [0, 8], [0, [0, -1]], [0, -3]).solution[1],
  ]));`;
const LOAD = {
  module: (at) =>
    `import { solve } from "${at}yalps"; import solver from "${at}javascript-lp-solver"; import quadprog from "${at}quadprog";`,
  commonjs: (at) =>
    `const { solve } = require("${at}yalps"), solver = require("${at}javascript-lp-solver"), quadprog = require("${at}quadprog");`,
};

test.each([
  ["module", "@mehrotra/compat/"],
  ["module", ""],
  ["commonjs", "@mehrotra/compat/"],
  ["commonjs", ""],
])("as %s, from '%s' and the library's name", (type, prefix) => {
  const args = [`--input-type=${type}`, "--eval", LOAD[type](prefix) + USE];
  expect(JSON.parse(execFileSync(process.execPath, args, { cwd: project, encoding: "utf8" }))).toEqual([
    3,
    3.5,
    true,
    3,
  ]);
});
