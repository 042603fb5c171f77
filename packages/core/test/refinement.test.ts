import { expect, test } from "vitest";
import { program } from "../src/generated/program.js";
import { Correction, Equations } from "../src/kkt/equations.js";
import { Refinement } from "../src/kkt/refinement.js";
import { Data } from "../src/runtime/data.js";
import { Space } from "../src/runtime/space.js";

// Solves -2x = e₀ with a cyclic shift for a preconditioner. No Krylov method gains anything before step n.
function refineAcrossPlateau(n, isPatient) {
  const space = new Space(program, 0, undefined, null);
  const equations = space.create(Equations, space.create(Data, n, 0, 0, 0));
  let solves = 0;
  const refinement = new Refinement(space, equations, (rhs, out) => {
    solves++;
    for (let k = 0; k < n; k++) out[(k + 1) % n] = rhs[k];
  });
  const x = space.create(Correction, n).change;
  equations.diagonal.fill(2);
  equations.rhs[0] = 1;
  equations.dualError = 1e-9;
  equations.primalError = 1e-9;
  equations.measure(x);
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
