import { readFileSync } from "node:fs";
import { createProblem, readProblem, solve, writeSolution } from "mehrotra";
import { describe, expect, it } from "vitest";
import { sameFields } from "../../../tooling/testing/stored.js";

const sample = (name) => readFileSync(new URL(`./fixtures/version-1/${name}`, import.meta.url), "utf8");

it("a JSON model of version 1 opens whole", () => {
  const expected = createProblem({
    name: "every part",
    objectiveName: "cost",
    offset: 0.1,
    cost: [1.5, -2, 0, 0],
    Q: [
      [6, 0, 2, 0],
      [0, 0, 0, 0],
      [2, 0, 2, 0],
      [0, 0, 0, 0],
    ],
    A: [
      [1, 2, 0, 0],
      [0, 0, 1, -1],
      [0, 0, 1e-300, 0],
    ],
    rowNames: ["range", "same", "open"],
    rowLower: [1, 0, -Infinity],
    rowUpper: [6, 0, Infinity],
    colNames: ["café", "7", "free", "fixed one"],
    colLower: [0, -1, -Infinity, 2],
    colUpper: [4, 9, Infinity, 2],
  });
  const problem = { ...expected, integer: Uint8Array.of(0, 1, 0, 0) };
  expect(readProblem(sample("every-part.model.json"))).toEqual({ problem, format: "json", warnings: [] });
});

describe.each(["optimal", "infeasible", "unbounded"])("an %s solution", (status) => {
  const written = (format) => {
    const { problem } = readProblem(sample(`${status}.model.json`));
    return writeSolution(problem, solve(problem, { sensitivity: status === "optimal" }), format);
  };

  it("has every field of version 1 in JSON", () => {
    expect(JSON.parse(written("json"))).toMatchObject(sameFields(JSON.parse(sample(`${status}.solution.json`))));
  });

  it("has the lines and columns of version 1 in CSV", () => {
    const rounded = (number) => (status === "optimal" ? Number(Number(number).toFixed(6)) : "NUMBER");
    const outline = (text) => text.replace(/(?<!version,)(?<=,)-?\d[\d.e+-]*(?=[,\r])/g, rounded);
    expect(outline(written("csv"))).toBe(outline(sample(`${status}.solution.csv`)));
    expect(written("csv")).toContain("\r\nversion,,1,");
  });
});
