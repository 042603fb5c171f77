import { createProblem, MehrotraError, validateProblem } from "@mehrotra/core";
import { readProblem, writeProblem } from "@mehrotra/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dense, failure, read } from "./support.js";

const products = ({ quadraticRows, rowNames, colNames }) =>
  Object.fromEntries(
    quadraticRows.map(({ row, first, second, values }) => [
      rowNames[row],
      Array.from(values, (value, k) => `${value} ${colNames[first[k]]}${colNames[second[k]]}`).join(", "),
    ]),
  );
const cones = (problem) => problem.cones.map(({ kind, members }) => [kind, ...members]);

describe("LP", () => {
  const lp = (rows) => `Minimize\n x + y\nSubject To\n${rows}\nEnd\n`;

  it("reads a row's bracket without halving it", () => {
    const problem = read(
      lp(
        " a: x >= 1\n b: 2 y - [ x^2 - 3 y * x + x * y ] + [ y ^ 2 ] <= 4\n c: 1 <= [ x^2 ] <= 2\n d: [ x^2 - x^2 ] = 0",
      ),
    );
    expect(products(problem)).toEqual({ b: "-1 xx, 2 xy, 1 yy", c: "1 xx" });
    expect(problem.A[1]).toEqual([0, 2]);
    expect(problem.rows).toMatchObject({ b: [-Infinity, 4], c: [1, 2] });
  });

  it.each([
    [" a: [ x^2 ] / 2 <= 1", /not halved/],
    [" a: x <= [ y^2 ]", /right side/],
    [" a: x [ y^2 ] <= 1", /\+ or -/],
    [" a: x^2 <= 1", /as in \[ x \^ 2 \+ 3 x \* y \]$/],
    [" a: [ 1e308 x^2 + 1e308 x^2 ] <= 1", /finite sum/],
  ])("refuses %j", (rows, message) => expect(failure(lp(rows)).message).toMatch(message));
});

describe("MPS", () => {
  const mps = (rest) => `NAME\nROWS\n N obj\n L r\n N spare\nCOLUMNS\n x obj 1\n y obj 1\n z r 1\n${rest}\nENDATA\n`;

  it("reads QCMATRIX whole and QSECTION as half of a triangle", () => {
    expect(products(read(mps("QCMATRIX r\n y x 0.5\n x x 1\n x y 0.5\nQCMATRIX spare\n x x 1")))).toEqual({
      r: "1 xx, 1 xy",
    });
    expect(products(read(mps("QSECTION r\n x x 2\n x y 1")))).toEqual({ r: "1 xx, 1 xy" });
  });

  it("reads CSECTION", () => {
    const problem = read(mps("CSECTION k 0.0 QUAD\n z\n x\nCSECTION m 0 RQUAD\n x\n y\n z"));
    expect(cones(problem)).toEqual([
      ["second-order", 2, 0],
      ["rotated", 0, 1, 2],
    ]);
    expect(problem.cones.map(({ name }) => name)).toEqual(["k", "m"]);
  });

  it.each([
    ["QCMATRIX r\n x y 1", /line 11.*mirror image is 0/],
    ["QCMATRIX r\n x y 1\n y x 2", /mirror image is [12]/],
    ["QCMATRIX r\n x x 1\n x x 1", /given twice/],
    ["QSECTION r\n x y 1\n y x 1", /given twice/],
    ["QCMATRIX r\n x x 1\nQCMATRIX r", /section already/],
    ["QCMATRIX obj", /objective takes QMATRIX/],
    ["QCMATRIX nowhere", /not declared/],
    ["CSECTION k 0 QUAD\n x\n x", /twice/],
    ["CSECTION k 0 RQUAD\n x", /too few/],
  ])("refuses %j", (rest, message) => expect(failure(mps(rest)).message).toMatch(message));
});

describe("CBF", () => {
  const cbf = (text) => text.replaceAll("|", "\n");
  const SAMPLE = cbf(
    "# a comment|VER|3||OBJSENSE|MAX|VAR|4 3|L+ 1|Q 2|L- 1|INT|1|3|CON|5 3|L- 1|QR 3|L= 1|OBJACOORD|1|1 2.5|OBJBCOORD|7|" +
      "ACOORD|6|0 0 3|1 0 1|2 0 1|3 1 2|3 3 -1|4 2 1 # so is this|BCOORD|3|0 -6|3 4|4 -1|",
  );

  it("keeps the file's variables first, and gives slacks to the rows of cones", () => {
    const { problem, format, warnings } = readProblem(SAMPLE);
    validateProblem(problem);
    expect([format, warnings, problem.sense, problem.offset]).toEqual(["cbf", [], "maximize", 7]);
    expect([...problem.cost]).toEqual([0, 2.5, 0, 0, 0, 0]);
    expect([...problem.integer]).toEqual([0, 0, 0, 1, 0, 0]);
    expect([...problem.colLower]).toEqual([0, ...Array(5).fill(-Infinity)]);
    expect([...problem.colUpper].indexOf(0)).toBe(3);
    expect(cones(problem)).toEqual([
      ["second-order", 1, 2],
      ["rotated", 0, 4, 5],
    ]);
    expect(problem.rowNames).toEqual(["c0", "c2", "c3", "c4"]);
    expect(dense(problem.A).map((row, i) => [problem.rowLower[i], ...row, problem.rowUpper[i]].join(" "))).toEqual([
      "-Infinity 3 0 0 0 0 0 6",
      "0 1 0 0 0 -1 0 0",
      "-4 0 2 0 -1 0 -1 -4",
      "1 0 0 1 0 0 0 1",
    ]);
    expect(readProblem(SAMPLE.replaceAll("\n", "\r\n"), { sense: "minimize" }).problem).toEqual({
      ...problem,
      sense: "minimize",
    });
  });

  it.each([
    ["VAR|3 1|EXP 3", "unsupported", /exponential cones are not supported/],
    ["POWCONES|1 2", "unsupported", /power cones/],
    ["VAR|3 1|@0:POW 3", "unsupported", /power cones/],
    ["PSDVAR|1|2", "unsupported", /semidefinite cones/],
    ["VAR|1 1|F 1|CHANGE", "unsupported", /sequences/],
    ["VAR|99999999999 1", "too-large", /columns/],
    ["VAR|3 1|F 2", "parse-error", /add up to 2, not 3/],
    ["VAR|1 1|QR 1", "parse-error", /too few/],
    ["VAR|1 1|F 1|OBJACOORD|1|1 5", "parse-error", /line 10.*no variable 1/],
    ["VAR|1 1|F 1|ACOORD|1|0 0 5", "parse-error", /CON must come first/],
    ["VAR|1 1|F 1|OBJACOORD|2|0 5", "parse-error", /cut short/],
    ["", "parse-error", /no VAR/],
  ])("refuses %j", (rest, code, message) => {
    expect(failure(cbf(`VER|1|OBJSENSE|MIN|${rest}`))).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  it("gives a valid problem or a MehrotraError, however it is damaged", () => {
    const word = fc.constantFrom("", "0", "1", "9", "-1", "1e999", "\n", " ", "Q", "#", "VAR\n");
    const property = fc.property(fc.nat(SAMPLE.length), fc.nat(4), word, (at, cut, added) => {
      let problem = createProblem({ cost: [] });
      try {
        problem = readProblem(SAMPLE.slice(0, at) + added + SAMPLE.slice(at + cut)).problem;
      } catch (error) {
        expect(error).toBeInstanceOf(MehrotraError);
      }
      validateProblem(problem);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it("cannot hold products", () => {
    expect(() => writeProblem(createProblem({ cost: [1], Q: [[1]] }), "cbf")).toThrow(
      /cannot hold a quadratic objective/,
    );
  });
});

/** Straight from the definitions. The numbers are small and whole, so no rounding enters. */
function holds({ A, rowLower, rowUpper, colLower, colUpper, cones = [], quadraticRows = [] }, x) {
  const rows = dense(A).map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
  for (const { row, first, second, values } of quadraticRows) {
    rows[row] += values.reduce((sum, value, k) => sum + value * x[first[k]] * x[second[k]], 0);
  }
  const isInside = ({ kind, members }) => {
    const v = Array.from(members, (j) => x[j]);
    const [a, b] = kind === "rotated" ? [2 * v.shift(), v.shift()] : [v[0], v.shift()];
    return a >= 0 && b >= 0 && a * b >= v.reduce((sum, value) => sum + value ** 2, 0);
  };
  const within = (values, lower, upper) => values.every((value, k) => lower[k] <= value && value <= upper[k]);
  return within(rows, rowLower, rowUpper) && within(x, colLower, colUpper) && cones.every(isInside);
}

it.each(["lp", "mps", "cbf"])("a problem written as %s keeps its feasible set", (format) => {
  const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
  const small = fc.integer({ min: -2, max: 2 });
  const [lower, upper] = [fc.constantFrom(-Infinity, -3, 0), fc.constantFrom(Infinity, 6, 0)];
  const cone = fc.record({
    kind: fc.constantFrom("second-order", "rotated"),
    members: fc.shuffledSubarray([0, 1, 2], { minLength: 2 }),
  });
  const row = fc.record({
    row: fc.nat(1),
    first: list(fc.nat(2), 3),
    second: list(fc.nat(2), 3),
    values: list(small, 3),
  });
  const input = fc.record({
    cost: list(small, 3),
    A: list(list(small, 3), 2),
    rowLower: list(lower, 2),
    rowUpper: list(upper, 2),
    colLower: list(lower, 3),
    colUpper: list(upper, 3),
    cones: fc.array(cone, { maxLength: 2 }),
    quadraticRows: fc.array(row, { maxLength: format === "cbf" ? 0 : 1 }),
  });
  const grid = Array.from({ length: 125 }, (_, k) => [k, k / 5, k / 25].map((digit) => (Math.floor(digit) % 5) - 2));
  const property = fc.property(input, (fields) => {
    const problem = createProblem(fields);
    const back = readProblem(writeProblem(problem, format).text).problem;
    expect(back.cost).toEqual(problem.cost);
    expect(grid.map((x) => holds(back, x))).toEqual(grid.map((x) => holds(problem, x)));
    if (format !== "lp") expect(back.cones && cones(back)).toEqual(problem.cones && cones(problem));
    if (format === "mps") expect(back.quadraticRows).toEqual(problem.quadraticRows);
    if (format === "lp" && !problem.cones) expect(back.A).toEqual(problem.A);
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});
