import type { KKTBackend, KKTMatrices, KKTSolver } from "@mehrotra/core";
import { expect, it } from "vitest";
import { allChecks } from "../src/checks/all.js";
import { unpivoted } from "./reference.js";

const sound = unpivoted(0);

function altered(change: (solver: KKTSolver, matrices: KKTMatrices) => Partial<KKTSolver>): KKTBackend {
  return {
    name: "broken",
    create(matrices) {
      const solver = sound.create(matrices);
      return { ...solver, ...change(solver, matrices) };
    },
  };
}

function afterSolve(spoil: (out: Float64Array, rhs: Float64Array, columns: number) => void): KKTBackend {
  return altered((solver, { A }) => ({
    solve(rhs, out, tolerance) {
      solver.solve(rhs, out, tolerance);
      spoil(out, rhs, A.columns);
    },
  }));
}

function withDiagonals(change: (value: number) => number): KKTBackend {
  return altered((solver) => ({ factor: (p, d) => solver.factor(p.map(change), d.map(change)) }));
}

const wrongSign = afterSolve((out, _, n) =>
  out.set(
    out.slice(n).map((y) => -y),
    n,
  ),
);
const pleadsRepairs: KKTBackend = {
  name: "broken",
  create: (matrices) => ({ ...wrongSign.create(matrices), info: { repairedPivots: 1 } }),
};
const stale = altered((solver) => {
  let done = false;
  return { factor: (p, d) => (done ||= solver.factor(p, d)) };
});
const invertsP = altered((solver) => ({
  factor(p, d) {
    const result = solver.factor(p, d);
    p[2] = 1 / p[2];
    return result;
  },
}));
const changesA = altered((_, { A }) => {
  A.values[0] *= 2;
  return {};
});
let latest: KKTSolver;
const sharesState = altered((solver) => {
  latest = solver;
  return { solve: (rhs, out, tolerance) => latest.solve(rhs, out, tolerance) };
});
const swallowsExpiry: KKTBackend = {
  name: "broken",
  create(matrices, context) {
    try {
      context?.checkpoint();
    } catch {}
    return sound.create(matrices);
  },
};
const ignoresQ: KKTBackend = { name: "broken", create: ({ A }) => sound.create({ A }) };
const throws = afterSolve(() => {
  throw new RangeError("out of room");
});

it.each<[string, KKTBackend, RegExp, RegExp]>([
  ["a wrong sign", wrongSign, /^agrees.*sparse A/, /y\[\d+\] = .* y has the wrong sign/],
  ["a wrong sign among wide diagonals", wrongSign, /1e10: a sparse A/, /misses [fg]\[\d+\]/],
  ["a wrong sign that pleads repaired pivots", pleadsRepairs, /1e10: a sparse A/, /Multiplied back/],
  ["an answer of zeros", afterSolve((out) => out.fill(0)), /1e10: dependent/, /residual of 1\.0e\+0/],
  ["a stale factor", stale, /repeatedly/, /factor is stale/],
  ["a stale factor among wide diagonals", stale, /1e10: a sparse A/, /Multiplied back/],
  ["a refresh that does nothing", altered(() => ({ refresh() {} })), /refresh/, /factor is stale/],
  ["a changed p", invertsP, /sparse A/, /factor changed its input: p\[2\]/],
  ["a changed right-hand side", afterSolve((_, rhs) => rhs.fill(0)), /sparse A/, /solve changed its input: rhs\[0\]/],
  ["a changed A", changesA, /sparse A/, /create changed its input: A\.values\[0\]/],
  ["NaN", afterSolve((out) => out.fill(Number.NaN, 3, 4)), /sparse A/, /left NaN in out\[3\]/],
  ["single precision", afterSolve((out) => out.set(Float32Array.from(out))), /^agrees.*sparse A/, /ml-matrix gives/],
  ["a floor under small diagonals", withDiagonals((v) => Math.max(v, 1e-8)), /1e5: a sparse A/, /Multiplied back/],
  ["a cap on large diagonals", withDiagonals((v) => Math.min(v, 1e8)), /1e10: a sparse A/, /Multiplied back/],
  ["an ignored Q", ignoresQ, /^agrees.*diagonal Q/, /ml-matrix gives/],
  ["a needless refusal", altered(() => ({ factor: () => false })), /^agrees/, /false.*well-conditioned/],
  ["an endless refusal", altered(() => ({ factor: () => false })), /1e10/, /still returned false/],
  ["state shared between solvers", sharesState, /two solvers/, /ml-matrix gives/],
  ["a swallowed time limit", swallowsExpiry, /time limit/, /must pass through/],
  ["a failure on a whole LP", afterSolve((out) => out.fill(0)), /whole LP: a planted/, /ended with status/],
  ["an exception", throws, /sparse A/, /solve threw: out of room/],
])("catches %s", (_, backend, name, message) => {
  const check = allChecks().find((candidate) => name.test(candidate.name));
  expect(() => check?.run(sound)).not.toThrow();
  expect(() => check?.run(backend)).toThrow(message);
});
