import { ParseError } from "@mehrotra/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { read } from "./support.js";

/** Legal names, most of them close to a number or a keyword. */
const name = fc
  .oneof(
    fc.stringMatching(/^[deDEfFx][0-9]{0,2}[a-e_.]?$/),
    fc.stringMatching(/^[a-zA-Z_!#$%&?@~é][a-zA-Z0-9_.!#$%&?@~']{0,3}$/),
    fc.stringMatching(/^(inf|nan|Infinity|st|end|bin|free|max)[a-z0-9_]$/),
    fc.constantFrom("x[1]", "e[2]", "d(3)", "st", "end", "bounds", "free", "max"),
  )
  .filter((text) => !/^(inf|nan)$|^\$[\d.]+[a-z]/i.test(text));
const coefficient = fc.constantFrom("", "1", "2", "30", "2.", "2.5", ".5", "007");
const term = (names) => fc.tuple(fc.constantFrom("+", "-"), coefficient, fc.constantFrom(...names));
const model = fc
  .uniqueArray(name, { minLength: 1, maxLength: 5 })
  .chain((names) => fc.array(fc.array(term(names), { minLength: 1, maxLength: 4 }), { minLength: 2, maxLength: 3 }));

const written = (terms) => terms.flat().join("").replace(/^\+/, "");
const sumFor = (terms, variable) =>
  terms.reduce((sum, [sign, digits, used]) => sum + (used === variable ? Number(sign + (digits || 1)) : 0), 0);
/** The one thing that the format itself leaves open. */
const spellsExponent = (terms) =>
  terms.some((one, k) => one[1] !== "" && /^e[+-]?\d/i.test(one[2] + (terms[k + 1]?.join("") ?? "")));

it.each([
  ["on lines", "\n"],
  ["on one line", " "],
])("a model without spaces, %s, reads back, or its doubtful exponent is named", (_, gap) => {
  const outcomes = { same: 0, warned: 0, refused: 0 };
  const property = fc.property(model, ([objective, ...rows]) => {
    const constraints = rows.map((terms, i) => `r${i}:${written(terms)}>=${i}`);
    const text = ["min", `z:${written(objective)}`, "subject to", ...constraints, "END"].join(gap);
    if ([objective, ...rows].some(spellsExponent)) {
      try {
        expect(read(text).warnings, text).toContain("exponent");
        outcomes.warned++;
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        expect(error.message, text).toMatch(/is a number, but .* is a variable|is not a number; if/);
        outcomes.refused++;
      }
      return;
    }
    const names = [...new Set([objective, ...rows].flat().map(([, , used]) => used))];
    expect(read(text), text).toMatchObject({
      colNames: names,
      offset: 0,
      cost: names.map((variable) => sumFor(objective, variable)),
      A: rows.map((terms) => names.map((variable) => sumFor(terms, variable))),
      warnings: [],
    });
    outcomes.same++;
  });
  fc.assert(property, { seed: 15, numRuns: 1500 });
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(20);
});
