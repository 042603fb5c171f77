import fc from "fast-check";
import { ModelError } from "mehrotra";
import { expect, test } from "vitest";
import { failureFrom, seal, unseal, unsealRequest } from "../src/queue/job.js";
import { tiny } from "./support/problems.js";
import { storedJob } from "./support/tools.js";

const throughJson = (value) => unseal(JSON.parse(JSON.stringify(seal(value))));

test("every bit of a typed array survives, in a view too", () => {
  fc.assert(
    fc.property(fc.bigUint64Array({ minLength: 1 }), (bits) => {
      const back = throughJson(new Float64Array(bits.buffer).subarray(1));
      expect(new BigUint64Array(back.buffer)).toEqual(bits.slice(1));
    }),
    { seed: 1 },
  );
});

test("plain data survives, with Infinity, NaN, -0 and undefined", () => {
  fc.assert(
    fc.property(fc.anything({ maxDepth: 3 }), fc.double(), (value, number) => {
      const data = { value, list: [number, -0, NaN, Infinity, -Infinity, undefined, ["number", "NaN"]] };
      expect(throughJson(data)).toEqual(data);
    }),
    { seed: 2 },
  );
});

test("the jobs, progress, answers and failures of version 1 open whole", () => {
  const [problem, model, refused] = ["problem", "model", "refused"].map(storedJob);
  expect(unsealRequest(problem.data)).toEqual({ input: tiny(4), options: { presolve: false }, watched: true });
  expect(unseal(problem.progress)).toMatchObject({ iteration: 1, phase: "main" });
  expect([...unseal(problem.returnvalue).x]).toEqual([expect.closeTo(1, 6), expect.closeTo(3, 6)]);
  expect(unsealRequest(model.data).input).toMatchObject({
    maximize: new Map([
      ["x", 3],
      ["y", 2],
    ]),
    variables: { y: { max: Infinity } },
  });
  expect(unseal(model.returnvalue)).toMatchObject({ objective: 9, values: { x: 1, y: 3 } });
  expect(failureFrom(refused.failedReason)).toBeInstanceOf(ModelError);
  expect(failureFrom(refused.failedReason)).toMatchObject({ code: "invalid-model", path: ["minimize", "z"] });
  for (const { data } of [problem, model, refused]) expect(seal(unseal(data))).toEqual(data);
});

test("only what has cones or quadratic constraints is sent as version 2", () => {
  const cones = [{ kind: "second-order", members: Int32Array.of(0, 1) }];
  const quadraticRows = [{ row: 0, first: Int32Array.of(0), second: Int32Array.of(0), values: Float64Array.of(1) }];
  const disc = { terms: {}, quadratic: { x: { x: 1 } }, max: 1 };
  for (const input of [
    { ...tiny(4), cones },
    { scenarios: [{ ...tiny(4), quadraticRows }] },
    { variables: ["t", "x"], cones: { norm: { kind: "second-order", members: ["t", "x"] } } },
    { variables: ["x"], constraints: new Map([["disc", disc]]) },
    { status: "optimal", coneDuals: [Float64Array.of(1, -1)] },
  ]) {
    expect(seal({ input }).version).toBe(2);
    expect(throughJson(input)).toEqual(input);
  }
  const iceCream = {
    maximize: { cones: 2 },
    quadratic: { cones: { cones: -1 } },
    variables: { cones: { max: 9 }, A: {} },
  };
  expect(seal({ input: iceCream }).version).toBe(1);
});

test("__proto__ is a name like any other", () => {
  const back = throughJson(JSON.parse('{"__proto__": {"max": 1}}'));
  expect(Object.entries(back)).toEqual([["__proto__", { max: 1 }]]);
  expect(back.max).toBeUndefined();
});

test("a cycle or a function is refused", () => {
  const cycle = {};
  cycle.self = cycle;
  expect(() => seal(cycle)).toThrow(/refers to itself/);
  expect(() => seal({ cost() {} })).toThrow(/Function/);
});

test.each([
  [null, /no version/],
  [{ version: 3, body: null }, /version 3/],
  [{ version: 1 }, /tagged pair/],
  [{ version: 1, body: ["constructor", ""] }, /unknown tag/],
  [{ version: 1, body: ["Float64Array", "AAAA"] }, /damaged/],
  [{ version: 1, body: ["Uint8Array", "AA!!!!AA"] }, /damaged/],
  [{ version: 1, body: ["Object", ["key"]] }, /alternate/],
  [seal({ input: {} }), /options/],
])("the job %j is refused on arrival", (job, message) => {
  expect(() => unsealRequest(job)).toThrow(
    expect.objectContaining({ code: "invalid-job", message: expect.stringMatching(message) }),
  );
});
