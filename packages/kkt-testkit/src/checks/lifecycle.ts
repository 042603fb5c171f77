import type { KKTBackend, KKTSolver } from "@mehrotra/core";
import { expectAnswer, expectFactor, mildDiagonals } from "../accuracy.js";
import type { Oracle } from "../oracle.js";
import { withProbe } from "../probe.js";
import { magnitudes, seeded } from "../random.js";
import type { Check, Hessian } from "./check.js";
import { matricesOf, ordinary, rescale } from "./shapes.js";

/** Core overwrites the same two arrays in every iteration. */
function repeatedFactorisations(backend: KKTBackend, hessian: Hessian): void {
  const random = seeded(4);
  withProbe(backend, matricesOf({ constraints: ordinary, hessian }, random), (probe) => {
    const diagonals = mildDiagonals(probe, random);
    let earlier: Oracle | undefined;
    for (const changed of ["p", "p", "d", "p"] as const) {
      diagonals[changed].set(mildDiagonals(probe, random)[changed]);
      const oracle = expectFactor(probe, diagonals);
      for (let solves = 0; solves < 3; solves++) expectAnswer(probe, oracle, random, earlier);
      earlier = oracle;
    }
  });
}

function refreshedValues(backend: KKTBackend, hessian: Hessian): void {
  const random = seeded(5);
  const matrices = matricesOf({ constraints: ordinary, hessian }, random);
  const { A } = matrices;
  // A stored zero is part of the pattern, and may take a value later.
  A.values[1] = 0;
  withProbe(backend, matrices, (probe) => {
    const diagonals = mildDiagonals(probe, random);
    const earlier = expectFactor(probe, diagonals);
    expectAnswer(probe, earlier, random);
    if (!probe.solver.refresh) return;
    A.values[1] = 1;
    rescale(matrices, magnitudes(A.rows, -0.3, 0.3, random), magnitudes(A.columns, -0.3, 0.3, random));
    probe.refresh();
    expectAnswer(probe, expectFactor(probe, diagonals), random, earlier);
  });
}

function zeroRightHandSide(backend: KKTBackend): void {
  const random = seeded(6);
  withProbe(backend, matricesOf({ constraints: ordinary }, random), (probe) => {
    const oracle = expectFactor(probe, mildDiagonals(probe, random));
    expectAnswer(probe, oracle, random);
    const answer = probe.solve(new Float64Array(oracle.weights.length));
    const at = answer.findIndex((value) => Math.abs(value) > 1e-12);
    if (at >= 0) throw new Error(`solve gave ${oracle.unknown(at)} = ${answer[at]} for a right-hand side of zeros.`);
  });
}

function twoSolvers(backend: KKTBackend): void {
  const random = seeded(7);
  withProbe(backend, matricesOf({ constraints: ordinary }, random), (first) => {
    const oracle = expectFactor(first, mildDiagonals(first, random));
    withProbe(backend, matricesOf({ constraints: ordinary }, random), (second) => {
      const other = expectFactor(second, mildDiagonals(second, random));
      expectAnswer(first, oracle, random);
      expectAnswer(second, other, random);
    });
    expectAnswer(first, oracle, random);
  });
}

function afterTrouble(backend: KKTBackend): void {
  const random = seeded(8);
  withProbe(backend, matricesOf({ constraints: ordinary }, random), (probe) => {
    const { rows, columns } = probe.matrices.A;
    probe.factor({ p: magnitudes(columns, -16, 16, random), d: magnitudes(rows, -16, -16, random) });
    expectAnswer(probe, expectFactor(probe, mildDiagonals(probe, random)), random);
    if (probe.solver.escalate?.()) expectAnswer(probe, expectFactor(probe, mildDiagonals(probe, random)), random);
  });
}

function expiredTimeLimit(backend: KKTBackend): void {
  const matrices = matricesOf({ constraints: ordinary }, seeded(9));
  const { rows, columns } = matrices.A;
  const ones = (length: number): Float64Array => new Float64Array(length).fill(1);
  const expiry = new Error("The time limit has passed.");
  let called = false;
  const checkpoint = (): never => {
    called = true;
    throw expiry;
  };
  let solver: KKTSolver | undefined;
  try {
    solver = backend.create(matrices, { checkpoint });
    if (solver.factor(ones(columns), ones(rows))) solver.solve(ones(rows + columns), ones(rows + columns), 1e-8);
  } catch (error) {
    if (error === expiry) return;
    if (!called) throw error;
  } finally {
    solver?.dispose?.();
  }
  if (called) throw new Error("The error thrown by context.checkpoint() was caught. It must pass through unchanged.");
}

export function lifecycleChecks(): Check[] {
  const variants = [
    { hessian: "none", suffix: "no Q" },
    { hessian: "diagonal", suffix: "a diagonal Q" },
    { hessian: "general", suffix: "a general Q" },
  ] as const;
  return [
    ...variants.flatMap(({ hessian, suffix }): Check[] => [
      { name: `factorises repeatedly: ${suffix}`, hessian, run: (backend) => repeatedFactorisations(backend, hessian) },
      {
        name: `takes stored zeros, and new values where it offers refresh: ${suffix}`,
        hessian,
        run: (backend) => refreshedValues(backend, hessian),
      },
    ]),
    { name: "solves a right-hand side of zeros", run: zeroRightHandSide },
    { name: "keeps two solvers apart", run: twoSolvers },
    { name: "carries on after a nearly singular system, and after escalate", run: afterTrouble },
    { name: "lets the time limit through", run: expiredTimeLimit },
  ];
}
