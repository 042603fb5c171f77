import { describe, expect, it } from "vitest";
import { read } from "./support.js";

/** A line with each field in its columns. */
const card = (...fields) =>
  [1, 4, 14, 24, 39, 49].reduce((line, at, k) => line.padEnd(at) + (fields[k] ?? ""), "").trimEnd();

/** Every name that can be is blank, and each section has a second set that must have no effect. */
const lines = (oats) => [
  "NAME          MIX",
  "ROWS",
  `${card("N", "COST")}      $ in dollars for each pound of the finished mix`,
  card("G", "PROTEIN"),
  card("L", "FAT"),
  "COLUMNS",
  card("", oats, "COST", "2", "PROTEIN", "1"),
  "* a comment",
  card("", "", "FAT", "5", "$ by weight, as it was last year"),
  card("", "", "'MARKER'", "", "'INTORG'"),
  card("", "NUTS", "COST", "3"),
  card("", "", "PROTEIN", "6", "FAT", "4"),
  card("", "", "'MARKER'", "", "'INTEND'"),
  "RHS",
  card("", "R1", "PROTEIN", "9"),
  card("", "", "FAT", "11"),
  card("", "R2", "PROTEIN", "90"),
  card("", "", "FAT", "110"),
  "RANGES",
  card("", "W1", "FAT", "1"),
  card("", "W2", "FAT", "2"),
  card("", "", "PROTEIN", "3"),
  "BOUNDS",
  card("UP", "B1", oats, "25"),
  card("MI", "", oats, "0"),
  card("UP", "B2", "NUTS", "22"),
  card("LO", "", "NUTS", "20"),
  card("LO", "B1", "NUTS", "1"),
  card("UP", "", "NUTS", "7"),
  "QUADOBJ",
  card("", oats, oats, "2"),
  card("", "", "NUTS", "1"),
  "",
  "ENDATA",
];
const numbered = (line, k) => line.padEnd(72) + `MIX${k}`.padEnd(8, "0");

describe.each(["OATS", "OAT MEAL"])("a fixed file with the column %j", (oats) => {
  const meaning = {
    name: "MIX",
    cost: [2, 3],
    A: [
      [1, 6],
      [5, 4],
    ],
    Q: [
      [2, 1],
      [1, 0],
    ],
    integer: [0, 1],
    rows: { PROTEIN: [9, Infinity], FAT: [10, 11] },
    columns: { [oats]: [-Infinity, 25], NUTS: [1, 7] },
    warnings: ["extra-set", "extra-set", "extra-set"],
  };

  it.each([
    ["as it is", lines(oats).join("\n")],
    ["with card numbers", lines(oats).map(numbered).join("\n")],
    ["with card numbers and CRLF", lines(oats).map(numbered).join("\r\n")],
    ["indented as a whole", lines(oats).map(numbered).join("\n").replace(/^/gm, "    ")],
  ])("repeats the name above a blank one, %s", (_, text) => {
    expect(read(text)).toMatchObject(meaning);
    expect(read(text, { format: "fixed-mps" })).toMatchObject(meaning);
  });
});

it("takes a tab for the blanks of a missing name", () => {
  const text = lines("OATS").join("\n");
  expect(read(text.replace(/^ {8}/gm, "\t"))).toEqual(read(text));
});

it("takes a first set with a blank name for the first", () => {
  const text = lines("OATS").join("\n");
  expect(read(text.replace(/\b[RW]1\b/g, "  "))).toEqual(read(text));
});
