import { ParseError, readProblem } from "@mehrotra/formats";
import { describe, expect, it } from "vitest";
import { failure, read } from "./support.js";

const INF = Infinity;
const COLUMNS = " x z 1 r 2\n y z 3 r 4\n";
const mps = (tail = "", { head = "", rows = " N z\n G r\n", columns = COLUMNS } = {}) =>
  `NAME t\n${head}ROWS\n${rows}COLUMNS\n${columns}${tail}ENDATA\n`;

describe("the MPS reader", () => {
  it.each([
    ["no RHS section", mps(), { name: "t", objectiveName: "z", cost: [1, 3], A: [[2, 4]], rows: { r: [0, INF] } }],
    ["keywords in lower case", "name\nrows\n n z\n l r\ncolumns\n x r 1\nendata", { rows: { r: [-INF, 0] } }],
    ["lines that are not indented", "ROWS\nN z\nE r\nCOLUMNS\nx r 1\nRHS\nRHS r 2\nENDATA", { rows: { r: [2, 2] } }],
    ["a file indented as a whole", mps().replace(/^/gm, "    "), { A: [[2, 4]] }],
    ["a column called NAME", mps("", { columns: " NAME r 1\n RHS r 2\n" }), { colNames: ["NAME", "RHS"] }],
    [
      "every spelling of a number",
      mps("", { columns: " x z 1.5D2 r -.6e+01\n y z 1.\n" }),
      { cost: [150, 1], A: [[-6, 0]] },
    ],
    ["the sense on the next line", mps("", { head: "OBJSENSE\n MAX\n" }), { sense: "maximize" }],
    ["the sense not indented", mps("", { head: "OBJSENSE\nMAXIMIZE\n" }), { sense: "maximize" }],
    ["huge bounds as infinite", mps("BOUNDS\n LO b x -1e20\n UP b x Infinity\n"), { columns: { x: [-INF, INF] } }],
    ["MI, which leaves the upper bound", mps("BOUNDS\n UP x 4\n MI x\n"), { columns: { x: [-INF, 4] } }],
    ["a negative UP with a lower bound", mps("BOUNDS\n UP b x -4\n LO b x 0\n"), { columns: { x: [0, -4] } }],
    ["integer bounds", mps("BOUNDS\n BV b x\n LI b y 2\n"), { integer: [1, 1], columns: { x: [0, 1], y: [2, INF] } }],
    [
      "$ in comments and names",
      mps("RHS\n b $r 5 $ why\n", { rows: " N z $ cost\n G $r\n", columns: " $x z 1 $r 2 $ a b\n" }),
      { A: [[2]], rows: { $r: [5, INF] } },
    ],
    ["an infinite range", mps("RHS\n r 1\nRANGES\n r 1e30\n"), { rows: { r: [1, INF] } }],
    [
      "QUADOBJ",
      mps("QUADOBJ\n y x 1\n x x 2\n"),
      {
        Q: [
          [2, 1],
          [1, 0],
        ],
      },
    ],
    [
      "QSECTION",
      mps("QSECTION z\n x y 1\n y y 2\n"),
      {
        Q: [
          [0, 1],
          [1, 2],
        ],
      },
    ],
    [
      "QMATRIX",
      mps("QMATRIX\n x y 1\n y x 1\n"),
      {
        Q: [
          [0, 1],
          [1, 0],
        ],
      },
    ],
  ])("reads %s", (_, text, expected) => {
    expect(read(text)).toMatchObject({ ...expected, format: "mps", warnings: [] });
  });

  it.each([
    ["objective-constant", mps("RHS\n b z 7\n"), { offset: -7 }],
    [
      "extra-objective",
      mps("RHS\n b z 9\n", { head: "OBJNAME\n r\n", rows: " N z\n N r\n" }),
      { cost: [2, 4], offset: 0 },
    ],
    ["extra-set", mps("RHS\n a r 1\n b r 2\n"), { rows: { r: [1, INF] } }],
    ["repeated-value", mps("RHS\n a r 1\n a r 2\n"), { rows: { r: [2, INF] } }],
    ["objective-range", mps("RANGES\n a z 1\n"), { offset: 0 }],
    ["negative-upper-bound", mps("BOUNDS\n UP b x -4\n"), { columns: { x: [-INF, -4] } }],
    ["repeated-bound", mps("BOUNDS\n UP b x 4\n UP b x 5\n"), { columns: { x: [0, 5] } }],
    ["new-column", mps("BOUNDS\n FX b w 4\n"), { A: [[2, 4, 0]], columns: { w: [4, 4] } }],
    ["column-resumed", mps("", { columns: " x z 1\n y r 4\n x r 2\n" }), { A: [[2, 4]] }],
    [
      "implied-binary",
      mps("BOUNDS\n LO b y 1\n", { columns: ` m 'MARKER' 'INTORG'\n${COLUMNS} m 'MARKER' 'INTEND'\n w r 1\n` }),
      { integer: [1, 1, 0], columns: { x: [0, 1], y: [1, INF], w: [0, INF] } },
    ],
    ["sense-in-comment", `*SENSE:Maximize\n${mps()}`, { sense: "minimize" }],
    ["sense-in-comment", `* by hand\n\n* Sense: max\n${mps()}`, { sense: "minimize" }],
    ["repeated-entry", mps(" y r 1\n"), { A: [[2, 5]] }],
    ["repeated-entry", mps(" y z -1\n"), { cost: [1, 2] }],
    [
      "both-triangles",
      mps("QUADOBJ\n x x 4\n x y 1\n y x 1\n"),
      {
        Q: [
          [4, 1],
          [1, 0],
        ],
      },
    ],
    ["text-after-end", `${mps()}notes\n`, { cost: [1, 3] }],
  ])("warns of %s", (code, text, expected) => {
    expect(read(text)).toMatchObject({ ...expected, warnings: [code] });
  });

  it.each([
    [mps("RHS\n b r 1,5\n"), "decimal point", 9, 6, "1,5"],
    [mps("RHS\n b r nan\n"), "not a number", 9, 6, "nan"],
    [mps("RHS\n b r 0x10\n"), "not a number", 9, 6, "0x10"],
    [mps("RHS\n b r 1e30\n"), "infinite right-hand side", 9, 6, "1e30"],
    [mps(" w q 1\n"), "not declared", 8, 4, "q"],
    [mps(" w r inf\n"), "not finite", 8, 6, "inf"],
    [mps(" y r 1e308\n y r 1e308\n"), "finite sum", 9, 4, "r"],
    [mps(" y z 1e308\n y z 1e308\n"), "finite sum", 9, 4, "z"],
    [mps("", { columns: "              r         1\n" }), "expected a column", 6, 15, "r         1"],
    [mps(" w r\n"), "expected a column", 8, 2, "w r"],
    [mps("", { rows: " N z\n G r\n L r\n" }), "declared twice", 5, 4, "r"],
    [mps("", { head: "OBJNAME q\n" }), "OBJNAME", 2, 9, "q"],
    [mps("BOUNDS\n XX b x 1\n"), "unknown bound type", 9, 2, "XX"],
    [mps("BONDS\n"), "unknown section", 8, 1, "BONDS"],
    [mps("QUADOBJ\n x y 1\n y x 2\n"), '"y", "x" is 2 and its mirror image is 1', 10, 2, "y"],
    [mps("QUADOBJ\n x y 0\n y x 2\n"), "mirror image is 0", 10, 2, "y"],
    [mps(" w r 1\nQUADOBJ\n x y 1\n y x 1\n x w 1\n"), '"x", "w" has none', 11, 2, "y"],
    [mps("QUADOBJ\n x y 1\n x y 1\n"), "given twice", 10, 2, "x"],
    [mps("QUADOBJ\n x x 1\n x x 1\n"), "given twice", 10, 2, "x"],
    [mps("QMATRIX\n x y 1\n"), "not symmetric", 9, 2, "x"],
    [mps().replace("ENDATA\n", ""), "cut short", 7, 11, ""],
    [`${mps()}QUADOBJ\n x x 1\n`, "after ENDATA", 9, 1, "QUADOBJ"],
  ])("places error %#", (file, cause, line, column, text) => {
    const error = failure(file, { fileName: "a.mps" });
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ code: "parse-error", file: "a.mps", line, column, text });
    expect(error.message).toContain(`a.mps:${line}:${column}: `);
    expect(error.message).toContain(cause);
  });

  it.each(["SOS", "CSECTION k 0 PEXP", "INDICATORS", "BOUNDS\n SC b x 1"])("refuses %j", (tail) => {
    expect(failure(mps(`${tail}\n`))).toMatchObject({
      code: "unsupported",
      message: expect.stringContaining("not supported"),
    });
  });

  it("detects the fixed layout, unless the free one is forced", () => {
    const text = mps("RHS\n              ROW É     5\n", {
      rows: " N  COST\n G  ROW É\n",
      columns: "    COL 1     COST      2              ROW É     1\n",
    });
    expect(read(text)).toMatchObject({ colNames: ["COL 1"], cost: [2], rows: { "ROW É": [5, INF] } });
    expect(failure(text, { format: "free-mps" }).line).toBe(4);
    expect(failure(text.replace("5", "five"))).toMatchObject({ line: 8, text: "five" });
  });

  it("names the option that a sense in a comment needs, and is silent once it is given", () => {
    const text = `*SENSE:Maximize\n${mps()}`;
    expect(readProblem(text).warnings[0].message).toContain('sense: "maximize"');
    expect(read(text, { sense: "maximize" })).toMatchObject({ sense: "maximize", warnings: [] });
  });

  it("lists the first warnings of a kind with their lines, and counts the rest", () => {
    const { warnings } = readProblem(mps(`BOUNDS\n${" UP b x 1\n".repeat(100)}`));
    expect(warnings.map(({ line }) => line)).toEqual([10, 11, 12, 13, 14, undefined]);
    expect(warnings[5].message).toContain("94 more");
  });
});
