import {
  compileModel,
  createProblem,
  isVertexCheap,
  nameSolution,
  readProblem,
  toModel,
  writeProblem,
  writeSolution,
} from "mehrotra";
import { expect, it } from "vitest";

const model = {
  minimize: { t: 1 },
  variables: ["t", "x", "y"],
  constraints: {
    line: { terms: { x: 3, y: 4 }, equal: 25 },
    disc: { quadratic: { y: { x: 1, y: 2 }, x: { y: 3 } }, max: 99 },
  },
  cones: { norm: { kind: "second-order", members: ["t", "y", "x"] } },
};
const problem = compileModel(model);
const solution = {
  status: "infeasible",
  objective: 5,
  x: Float64Array.of(5, 3, 4),
  reducedCosts: new Float64Array(3),
  duals: Float64Array.of(0.2, 0),
  rowActivity: Float64Array.of(25, 80),
  coneDuals: [Float64Array.of(1, -0.8, -0.6)],
  conflictingCones: [{ index: 0, weight: 0.5 }],
};

it("compiles cones and products by name", () => {
  const { cones, quadraticRows } = createProblem({
    ...problem,
    cones: [{ kind: "second-order", members: [0, 2, 1], name: "norm" }],
    quadraticRows: [{ row: 1, first: [1, 2], second: [2, 2], values: [4, 2] }],
  });
  expect([problem.cones, problem.quadraticRows]).toEqual([cones, quadraticRows]);
  expect(isVertexCheap(problem)).toBe(false);
});

it.each(["json", "mps"])("keeps them whole in %s", (format) => {
  expect(readProblem(writeProblem(model, format).text).problem).toMatchObject(problem);
});

it("stores version 2 only where it is needed", () => {
  const { cones, quadraticRows, ...linear } = problem;
  expect([{ ...linear, cones }, { ...linear, quadraticRows }, linear].map((each) => toModel(each).version)).toEqual([
    2, 2, 1,
  ]);
});

it("answers by the names of cones and of their members", () => {
  const named = { coneDuals: { norm: { t: 1, y: -0.8, x: -0.6 } }, conflictingCones: [{ name: "norm", weight: 0.5 }] };
  expect(nameSolution(problem, solution)).toMatchObject(named);
  expect(JSON.parse(writeSolution(problem, solution, "json"))).toMatchObject({ version: 2, ...named });
  const csv = writeSolution(problem, solution, "csv");
  expect(csv).toContain("version,,2,,");
  expect(csv).toContain("cone,norm,,,\r\nmember,t,5,1,\r\nmember,y,4,-0.8,\r\n");
});

it.each([
  [{ kind: "exponential", members: ["t"] }, /cones.k.kind: only .* supported/],
  [{ kind: "rotated", members: ["t"] }, /cones.k.members: .* 2 or more/],
  [{ kind: "rotated", members: ["t", "t"] }, /members\[1\]: "t" is a member twice/],
  [{ kind: "rotated", members: ["t", "z"] }, /"z" is not a declared variable/],
])("refuses the cone %j", (cone, message) => {
  expect(() => compileModel({ ...model, cones: { k: cone } })).toThrow(message);
});
