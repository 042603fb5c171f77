import { describe, expect, it } from "vitest";
import { failure, read } from "./support.js";

const INF = Infinity;
const lp = (rows, objective = "x + y") => `Minimize\n ${objective}\nSubject To\n ${rows}\nEnd\n`;
const bounded = (lines) => lp(`x + y >= 1\n${lines}`);

describe("the LP reader", () => {
  it.each([
    ["constants", lp("r: x - 4 + 1 >= 3 + 2", "5 + x + 2"), { offset: 7, rows: { r: [8, INF] } }],
    ["repeated variables", lp("x + y + 2 x - y >= 1", "x + y + x"), { cost: [2, 1], A: [[3, 0]] }],
    ["two sides", lp("a: 2 <= x + 1 <= 6\n b: 3 >= y >= -1"), { rows: { a: [1, 5], b: [-1, 3] } }],
    [
      "every comparison",
      lp("x =< 1\n x => 2\n x < 3\n x > 4\n x == 5\n x ≤ −6"),
      { rows: { c1: [-INF, 1], c2: [2, INF], c3: [-INF, 3], c4: [4, INF], c5: [5, 5], c6: [-INF, -6] } },
    ],
    ["terms without spaces", lp("2x+3y>=1", "+ - 1 x - -2.5e-1 y"), { cost: [-1, 0.25], A: [[2, 3]] }],
    [
      "D as a variable",
      lp("2d1 + 3d2 >= 1", "5D+6F"),
      { colNames: ["D", "F", "d1", "d2"], cost: [5, 6, 0, 0], A: [[0, 0, 2, 3]] },
    ],
    [
      "exponents beside variables that they spell",
      lp("a: 1e2 <= 1e2 e + 1e+2 e2 <= 2e2\n b: e >= 1e2", "e + e2 + 1e-07"),
      { offset: 1e-7, rows: { a: [100, 200], b: [100, INF] } },
    ],
    [
      "unsigned terms on new lines",
      lp("a:\n1 x\n2 y\n>= 8\n3 x\n<= 9", "3 x\n5 y\n+ [\n2 x^2\n4 y^2 ] / 2\n7"),
      {
        cost: [3, 5],
        offset: 7,
        rows: { a: [8, INF], c2: [-INF, 9] },
        Q: [
          [2, 0],
          [0, 4],
        ],
      },
    ],
    [
      "several bounds on a line",
      bounded("Bounds\n 1 <= x <= 2 -3 <= y y <= 4"),
      { columns: { x: [1, 2], y: [-3, 4] } },
    ],
    [
      "row names with operators",
      lp("(w=-1.5)cap: x >= 1 [k=2]: y >= 2\n my-row : x <= 3\n f(a, b): y <= 4\n a->b=1: x <= 5", "cost(t=1): x"),
      { objectiveName: "cost(t=1)", rowNames: ["(w=-1.5)cap", "[k=2]", "my-row", "f(a, b)", "a->b=1"] },
    ],
    [
      "a model on one line",
      "max 3 x + 2 y + 1 st a: x + y <= 5 b: 1 <= 2 y <= 8 bounds -1 <= x <= 2 y free general x binary y end",
      { offset: 1, rows: { a: [-INF, 5], b: [1, 8] }, columns: { x: [-1, 2], y: [0, 1] }, integer: [1, 1] },
    ],
    ["keywords after an empty section", "min subject to x >= 1 bounds end", { cost: [0], rows: { c1: [1, INF] } }],
    ["a sign after a keyword", "min x\nst -x <= -1\nend", { A: [[-1]] }],
    [
      "keywords as variables in mid-line",
      "min 2 end + 3 st + bin st a: 1 <= 2 bin <= 4 b: end + st >= 1 bounds st <= 4 end <= 5 general st bin\nEnd",
      { cost: [2, 3, 1], columns: { end: [0, 5], st: [0, 4] }, integer: [0, 1, 1] },
    ],
    ["a star after a coefficient", lp("2 * x + 1.5E2*y >= 1"), { A: [[2, 150]] }],
    [
      "rows over lines, and a sign opening a row",
      lp("x\n + 2\n y\n >=\n 1\n - x >= 2\n y <= 3"),
      {
        A: [
          [1, 2],
          [-1, 0],
          [0, 1],
        ],
      },
    ],
    ["two rows on a line", lp("a: x >= 1 b: y >= 2"), { rows: { a: [1, INF], b: [2, INF] } }],
    [
      "names that look like more",
      lp("end: x[1,a-b] >= 1\n 7: st >= 0\n bin + e1 >= 2", "inflow + nancy + 2 e1"),
      { colNames: ["inflow", "nancy", "e1", "x[1,a-b]", "st", "bin"], rowNames: ["end", "7", "c3"] },
    ],
    ["unnamed rows beside named ones", lp("x >= 1\n c1: y >= 1"), { rowNames: ["c1_", "c1"] }],
    [
      "empty rows and objective",
      lp("a: >= -1\n b: 0 <= 2\n - x >= 3", "goal:"),
      { A: [[0], [0], [-1]], objectiveName: "goal" },
    ],
    [
      "comments",
      "\\Problem name: p q\nMaximise x/* a\nb */ + y \\ c\ns.t.\n x <= 1\nend",
      { name: "p q", sense: "maximize", colNames: ["x", "y"] },
    ],
    ["a sign after the sense", "min -x\nst\n-x >= -1\nend", { cost: [-1], A: [[-1]] }],
    [
      "products",
      lp("x >= 1", "x - [ 4 x^2 + 6 x * y - y*y ] / 2 + [2 y * x]/2"),
      {
        Q: [
          [-4, -2],
          [-2, 1],
        ],
      },
    ],
    ["bounds", bounded("Bounds\n 3 >= x >= 1\n -inf <= y\n y <= 1e30"), { columns: { x: [1, 3], y: [-INF, INF] } }],
    ["free and fixed variables", bounded("Bounds\n x Free\n y = -2"), { columns: { x: [-INF, INF], y: [-2, -2] } }],
    [
      "integers",
      bounded("Generals\n x\nBinaries\n y\nSemi-Continuous"),
      { integer: [1, 1], columns: { x: [0, INF], y: [0, 1] } },
    ],
  ])("reads %s", (_, text, expected) => {
    expect(read(text)).toMatchObject({ ...expected, format: "lp", warnings: [] });
  });

  it.each([
    ["negative-upper-bound", bounded("Bounds\n x <= -4"), { columns: { x: [0, -4] } }],
    ["repeated-bound", bounded("Bounds\n x <= 4\n x <= 5"), { columns: { x: [0, 5] } }],
    ["new-column", bounded("Bounds\n w <= 4"), { columns: { w: [0, 4] } }],
    ["bounded-binary", bounded("Bounds\n x = 0\nBinary\n x"), { columns: { x: [0, 0] } }],
    ["odd-name", lp("x/2 >= 1"), { colNames: ["x", "y", "x/2"] }],
    ["odd-name", "Minimize\n x\nSubject To:\n x <= 1\nBounds:\n x >= -5\nEnd", { rowNames: ["c1", "Bounds"] }],
    ["odd-name", lp("x >= 1", "max(x,y)"), { colNames: ["max(x,y)", "x"] }],
    ["odd-name", lp("x >= 1", "2 ABS(x)"), { cost: [2, 0] }],
    ["odd-name", lp("|x| >= 1"), { A: [[0, 0, 1]] }],
    ["odd-name", lp("x,y >= 0"), { A: [[0, 0, 1]] }],
    ["odd-name", lp("½x >= 1"), { A: [[0, 0, 1]] }],
    ["odd-name", lp("$5x >= 1"), { A: [[0, 0, 1]] }],
    ["odd-name", lp("x/y >= 1"), { A: [[0, 0, 1]] }],
    ["odd-name", lp("x + bin >= 1\nGeneral\n bin\n x"), { columns: { x: [0, 1] } }],
    ["exponent", lp("x >= 1", "2e1 + x"), { offset: 20 }],
    ["exponent", lp("2.5e-1y >= 1"), { A: [[0, 0.25]] }],
    ["missing-end", "Minimize\n x\n", { cost: [1] }],
    ["text-after-end", `${lp("x >= 1")}\\ fine\n y >= 2\n`, { rowNames: ["c1"] }],
  ])("warns of %s", (code, text, expected) => {
    expect(read(text)).toMatchObject({ ...expected, warnings: [code] });
  });

  it.each([
    [lp("x y >= 1"), "operator", 4, 4, "y"],
    [lp("x 2 y >= 1"), "operator", 4, 4, "2"],
    [lp("E + F >= 1", "5D+6E+7F"), 'write "6 E"', 2, 5, "6E+7"],
    [lp("e1 + e2 >= 1", "2e1 + 3e2"), '"e1" is a variable', 2, 2, "2e1"],
    [lp("1 <= 2e1 <= 3", "e1"), '"e1" is a variable', 4, 7, "2e1"],
    [lp("x >= 1", "[2e1^2]/2"), 'write "2 e1"', 2, 3, "2e1"],
    [lp("x >= 1.5D2"), "right side", 4, 10, "D2"],
    [bounded("Bounds\n x <= 2y"), "one number", 6, 8, "y"],
    [bounded("Bounds\n x <= 2 + 3\n y <= 1"), "one number", 7, 2, "y"],
    [lp("x >= y"), "right side", 4, 7, "y"],
    [lp("x >= 2 + 3 y"), "right side", 4, 13, "y"],
    [lp("a: x >= 1\n a: y >= 1"), "declared twice", 5, 2, "a"],
    [lp("1,5 x >= 1"), "decimal point", 4, 2, "1,5"],
    [lp("x >= nan"), "not a number", 4, 7, "nan"],
    [lp("inf x >= 1"), "finite", 4, 2, "inf"],
    [lp("x >= 1;"), "semicolon", 4, 8, ";"],
    [lp("x + 3/4 y >= 1"), "division", 4, 7, "/"],
    [lp("2 (x + y) >= 1"), "parentheses", 4, 4, "(x"],
    [lp("1 <= x >= 0"), "twice", 4, 9, ">="],
    [lp("x +"), "expected a variable", 5, 1, "End"],
    [lp("x >= 1", "[ x ^ 2 ]"), "/ 2", 2, 10, "]"],
    [lp("x >= 1", "x ^ 2"), "brackets", 2, 4, "^"],
    [lp("x >= 1", "[ x ^ 3 ] / 2"), "square", 2, 8, "3"],
    [lp("x >= 1 /* open"), "never closed", 4, 9, "/*"],
    [bounded("Bounds\n x + y <= 1"), "one variable", 6, 4, "+"],
    ["Minimize\n x\n c: x >= 1\nEnd", "Subject To", 3, 2, "c"],
    [`My model\n${lp("x >= 1")}`, "expected NAME or ROWS", 1, 1, "My"],
    ["/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;\n", "lp_solve", 2, 1, "max:"],
    ["# plan\nvar x >= 0;\nmaximize z: x;\n", "GMPL", 2, 1, "var"],
    [" \n", "empty", 1, 1, ""],
  ])("places error %#", (file, cause, line, column, text) => {
    expect(failure(file)).toMatchObject({
      code: "parse-error",
      line,
      column,
      text,
      message: expect.stringContaining(cause),
    });
  });

  it.each(["y = 1 -> x <= 2", "x >= 1\nSOS\n s: S1:: x:1", "x >= 1\nSemi-Continuous\n x"])("refuses %j", (rows) => {
    expect(failure(lp(rows))).toMatchObject({
      code: "unsupported",
      message: expect.stringContaining("not supported"),
    });
  });
});
