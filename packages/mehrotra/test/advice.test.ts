import { compileModel, solve, verify } from "mehrotra";
import { expect, it } from "vitest";

const tiny = { maximize: { x: 1 }, variables: ["x"], constraints: { cap: { terms: { x: 2 }, max: 3 } } };
const withTerms = (terms) => () => solve({ ...tiny, maximize: terms });

it.for([
  [() => solve("max: x; x <= 1;"), "readProblem(contents).problem"],
  [() => solve(new Uint8Array(9)), "readProblem(contents).problem"],
  [() => solve(tiny, { signal: new AbortController().signal }), "solveAsync"],
  [() => solve(tiny, { warmStart: true }), "prepare"],
  [() => solve(tiny, { relax: ["cap"] }), "nearestFeasible"],
  [withTerms(["x"]), 'as in ["x", 1]'],
  [withTerms([{ name: "x", coefficient: 1 }]), "list.map((item) => [item.name"],
  [withTerms([[["x", 1]]]), "flatMap"],
  [withTerms([["x", 1, 2]]), "a list of 3"],
  [withTerms([[1, "x"]]), "Put the name first"],
  [withTerms(new Map([[7, 1]])), "a name must be a string, but this is 7"],
  [withTerms([["x", 1], false]), "maximize[1]: expected a [name, value] pair, but found false. Filter"],
])("points the way: %#", ([mistake, advice]) => {
  expect(mistake).toThrow(advice);
});

it("verifies solutions by name, and refuses false ones", () => {
  const infeasible = { ...tiny, variables: { x: { min: 2 } } };
  const unbounded = { ...tiny, constraints: {} };
  const integral = { ...tiny, variables: { x: { integer: true } } };
  const round = {
    ...tiny,
    variables: { x: {}, t: { max: 1 } },
    cones: { k: { kind: "second-order", members: ["t", "x"] } },
  };
  for (const model of [tiny, infeasible, unbounded, integral, round]) {
    expect([model, compileModel(model)].map((input) => verify(input, solve(model)).valid)).toEqual([true, true]);
  }
  expect(verify(tiny, { ...solve(tiny), values: { x: 1 } }).valid).toBe(false);
  expect(verify(tiny, solve(infeasible)).valid).toBe(false);
  expect(() => verify(tiny, { ...solve(tiny), values: { y: 1 } })).toThrow('no "x" among its values');
});
