import { readdirSync, readFileSync } from "node:fs";
import { createProblem, MehrotraError, type Problem, toCsc, validateProblem } from "@mehrotra/core";
import fc from "fast-check";
import { readProblem, writeProblem } from "mehrotra";
import { describe, expect, it } from "vitest";

const FORMATS = ["mps", "lp", "json"] as const;

/** Doubles of every size, and ordinary ones with all their digits. -0 becomes 0. */
const numberWithin = (largest) =>
  fc
    .oneof(
      fc.integer({ min: -3, max: 3 }),
      fc.integer().map((k) => k / 987654321),
      fc.double({ min: -largest, max: largest, noNaN: true }),
    )
    .map((value) => value + 0);
const coefficient = numberWithin(Number.MAX_VALUE);
const bound = numberWithin(4e19);
const interval = fc.tuple(bound, bound, fc.nat(5)).map(([a, b, kind]) => {
  const kinds = [
    [-Infinity, Infinity],
    [a, Infinity],
    [-Infinity, a],
    [a, a],
  ];
  return kinds[kind] ?? [Math.min(a, b), Math.max(a, b)];
});
const portableName = fc.oneof(
  fc.stringMatching(/^[a-dé_][a-z0-9_.()]{2,12}x$/),
  fc.constantFrom("__proto__", "constructor", "RHS", "NAME", "e1", "obj"),
);
const anyName = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ maxLength: 4 }),
  fc.constantFrom("end", "st", "free", "inf", "'MARKER'", "$a", "7", "3", "a b", "a_b", "x[1]", "x/2", "y".repeat(300)),
);

const problems = (name, distinct) =>
  fc.tuple(fc.nat(4), fc.nat(4)).chain(([m, n]) => {
    const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
    const names = (length) => (distinct ? fc.uniqueArray : fc.array)(name, { minLength: length, maxLength: length });
    const sparse = (value) => fc.oneof(fc.constant(0), value);
    // A model holds half of a diagonal entry, and the halves of the very least doubles are rounded.
    const curvature = coefficient.map((value) => (Math.abs(value) < 1e-307 ? 0 : value));
    return fc
      .record({
        sense: fc.constantFrom("minimize", "maximize"),
        offset: coefficient,
        cost: list(sparse(coefficient), n),
        a: list(sparse(coefficient), m * n),
        q: list(sparse(curvature), n * n),
        rows: list(interval, m),
        columns: list(interval, n),
        integer: list(fc.nat(1), n),
        rowNames: names(m + 1),
        colNames: names(n),
      })
      .map(({ a, q, rows, columns, integer, rowNames, ...rest }) => {
        const matrix = (height, entry) => {
          const all = Array.from({ length: height * n }, (_, k) => [Math.floor(k / n), k % n]);
          return {
            rows: height,
            columns: n,
            triplets: all.map(([i, j]) => [i, j, entry(i, j)]).filter((t) => t[2] !== 0),
          };
        };
        const Q = matrix(n, (i, j) => q[Math.min(i, j) * n + Math.max(i, j)]);
        return {
          ...createProblem({
            ...rest,
            name: "a plan",
            objectiveName: rowNames[0],
            rowNames: rowNames.slice(1),
            A: matrix(m, (i, j) => a[i * n + j]),
            rowLower: rows.map(([lower]) => lower),
            rowUpper: rows.map(([, upper]) => upper),
            colLower: columns.map(([lower]) => lower),
            colUpper: columns.map(([, upper]) => upper),
          }),
          Q: Q.triplets.length > 0 ? toCsc(Q) : undefined,
          integer: integer.includes(1) ? Uint8Array.from(integer) : undefined,
        };
      });
  });

describe.each(FORMATS)("writing then reading %s", (format) => {
  it("gives the same problem", () => {
    const property = fc.property(problems(portableName, true), (problem) => {
      const result = readProblem(new TextEncoder().encode(writeProblem(problem, format).text));
      expect(result.format).toBe(format);
      expect(result.problem).toEqual(problem);
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it("keeps the numbers under any names, and warns of those it changes", () => {
    const property = fc.property(problems(anyName, false), (problem) => {
      const { text, warnings } = writeProblem(problem, format);
      const back = readProblem(new TextEncoder().encode(text)).problem;
      const names = ({ objectiveName, rowNames, colNames }) => ({ objectiveName, rowNames, colNames });
      expect({ ...back, ...names(problem) }).toEqual(problem);
      const changed = JSON.stringify(names(back)) !== JSON.stringify(names(problem));
      expect(warnings.some(({ code }) => code === "renamed")).toBe(changed);
    });
    fc.assert(property, { seed: 6, numRuns: 100 });
  });
});

describe.each(FORMATS)("a damaged %s file", (format) => {
  const folder = new URL("./fixtures/small/", import.meta.url);
  const originals = readdirSync(folder)
    .filter((name) => name.endsWith(format === "json" ? "order.mps" : `.${format}`))
    .map((name) => readFileSync(new URL(name, folder), "latin1"))
    .map((text) => (format === "json" ? writeProblem(readProblem(text).problem, "json").text : text));
  const insert = fc.oneof(
    fc.string({ unit: "binary-ascii", maxLength: 2 }),
    fc.constantFrom(
      "",
      "\n",
      " ",
      "-",
      "[",
      "]",
      ":",
      "<=",
      "1e999",
      " inf ",
      "1e308 ",
      "\xff",
      "/*",
      "$",
      "null",
      "\nRANGES\n",
      "\nBounds\n",
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(3), fc.nat(400)), insert), { minLength: 1, maxLength: 3 });

  function outcome(text) {
    let problem: Problem;
    try {
      problem = readProblem(Buffer.from(text, "latin1")).problem;
    } catch (error) {
      if (error instanceof MehrotraError) return "refused";
      throw error;
    }
    validateProblem(problem);
    return "read";
  }

  it("gives a valid problem or a MehrotraError", () => {
    const seen = new Set();
    const property = fc.property(fc.constantFrom(...originals), edits, (original, changes) => {
      const edit = (text, [at, cut, added]) =>
        text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut);
      seen.add(outcome(changes.reduce(edit, original)));
    });
    fc.assert(property, { seed: 7, numRuns: 1000 });
    expect(seen).toEqual(new Set(["read", "refused"]));
  });

  it("never passes for whole when it is cut short", () => {
    const text = originals[1].trimEnd();
    for (let length = 0; length < text.length; length++) {
      const cut = text.slice(0, length);
      if (outcome(cut) === "read") expect(readProblem(cut).warnings.map(({ code }) => code)).toContain("missing-end");
    }
  });
});
