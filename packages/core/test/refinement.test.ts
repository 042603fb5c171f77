import { expect, test } from "vitest";
import { Arena } from "../src/data/vectors.js";
import { Refinement } from "../src/kkt/refinement.js";

// Solves -2x = e₀ with a cyclic shift for a preconditioner. No Krylov method gains anything before step n.
function refineAcrossPlateau(n, isPatient) {
  const A = {
    rows: 0,
    columns: n,
    colStart: new Int32Array(n + 1),
    rowIndex: new Int32Array(),
    values: new Float64Array(),
  };
  let solves = 0;
  const refinement = new Refinement({ A }, new Float64Array(n).fill(2), new Arena(1000), (rhs, out) => {
    solves++;
    for (let k = 0; k < n; k++) out[(k + 1) % n] = rhs[k];
  });
  const rhs = new Float64Array(n).fill(1, 0, 1);
  const x = new Float64Array(n);
  refinement.setShifts(0, 0);
  refinement.measure(rhs, x, 1e-9, 1e-9);
  return { error: refinement.refine(x, isPatient), x, solves };
}

test.each([
  [3, false],
  [15, true],
])("crosses a plateau of %i steps (patient: %s)", (n, isPatient) => {
  const { error, x } = refineAcrossPlateau(n, isPatient);
  expect(error).toBeLessThanOrEqual(1);
  for (let k = 0; k < n; k++) expect(x[k]).toBeCloseTo(k === 0 ? -0.5 : 0, 9);
});

test("gives up on a long plateau unless patient, and reports the error left", () => {
  const { error, solves } = refineAcrossPlateau(15, false);
  expect(solves).toBe(3);
  expect(error).toBeCloseTo(1e9);
});
