import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import type { SetResult } from "../src/measure/store.js";
import { writeDocument } from "../src/report/document.js";
import { profilePoints } from "../src/report/profile.js";
import { section } from "../src/report/sections.js";
import { groupsOf } from "../src/report/series.js";
import { summaryTable } from "../src/report/tables.js";

const right = (milliseconds: number) => ({ milliseconds, peakMemory: 5e7 });
const wrong = { milliseconds: 99, fault: "wrong objective", peakMemory: 5e7 };
const size = { kind: "LP", rows: 1, columns: 1 } as const;
const result: SetResult = {
  version: 1,
  name: "pair",
  command: "the command",
  machine: "the machine",
  limits: { mehrotra: 0.099, "highs-simplex": 0.099, "highs-ipm": 0.099 },
  planned: 3,
  problems: [
    { ...size, name: "<a|b>", outcomes: { mehrotra: right(1), "highs-simplex": right(8), "highs-ipm": right(3) } },
    { ...size, name: "c|d", outcomes: { mehrotra: right(7), "highs-simplex": right(3), "highs-ipm": wrong } },
  ],
};
const [group] = groupsOf(result);

it("computes shifted means and their ratios", () => {
  // √(2·8) - 1, √(9·4) - 1, √(4·100) - 1 and √(4·4) - 1.
  expect(summaryTable(group).rows.map((row) => row.slice(1, 5))).toEqual([
    ["2/2", "3 ms", "", ""],
    ["2/2", "5 ms", "1.67×", "1.67×"],
    ["1/2", "19 ms", "6.33×", "3.00×"],
    ["2/2", "3 ms", "1.00×", "1.00×"],
  ]);
});

it("names the losses", () => {
  expect(summaryTable(group).rows.map((row) => [row[0], ...row.slice(5)])).toEqual([
    ["Mehrotra", "", ""],
    ["highs, simplex", "1", "c|d (2.33×)"],
    ["highs, interior point", "0", ""],
    ["highs, better method", "1", "c|d (2.33×)"],
  ]);
});

it("never counts a wrong answer in the profile", () => {
  const points = profilePoints(group).filter(({ label }) => label === "highs, interior point");
  expect(points.map(({ ratio, share }) => [ratio, share])).toEqual([
    [1, 0],
    [3, 0.5],
    [128, 0.5],
  ]);
});

it("rewrites its own section of a document, and nothing else", () => {
  const folder = mkdtempSync(join(tmpdir(), "bench-report-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "page.md");
  writeFileSync(file, "before\n<!-- bench:pair -->\nold\n<!-- /bench:pair -->\nafter\n");
  writeDocument(file, [result]);
  const text = readFileSync(file, "utf8");
  expect(text).toMatch(/^before\n<!-- bench:pair -->\n\n### pair: 2 LPs\n.*<!-- \/bench:pair -->\nafter\n$/s);
  expect(text).toContain("| c\\|d (2.33×) |");
  expect(section(result, "terminal")).toContain("| \\<a\\|b\\> |");
  expect(text).toContain("stopped after 2 of 3");
  expect(readFileSync(join(folder, "performance/pair-lp.svg"), "utf8")).toMatch(/^<svg .*highs, simplex/s);
  writeDocument(file, [result]);
  expect(readFileSync(file, "utf8")).toBe(text);
});
