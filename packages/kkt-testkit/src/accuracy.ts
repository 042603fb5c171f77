import { type Diagonals, Oracle } from "./oracle.js";
import type { Probe } from "./probe.js";
import { coefficient, magnitudes, type Random } from "./random.js";

/** The error allowed in one unrefined solve of a well-conditioned system, relative to the largest entry. */
const ANSWER_ERROR = 1e-8;
const REFINEMENTS = 3;
/** The floors put under p and d, in turn, while `factor` asks for more regularisation. */
const FLOORS = [0, 1e-8, 1e-6, 1e-4];

export function mildDiagonals({ matrices: { A } }: Probe, random: Random): Diagonals {
  return { p: magnitudes(A.columns, -1, 1, random), d: magnitudes(A.rows, -1, 1, random) };
}

/** Factorises a system that is well conditioned, so that there is no cause to refuse it. */
export function expectFactor(probe: Probe, diagonals: Diagonals): Oracle {
  if (!probe.factor(diagonals)) {
    throw new Error("factor returned false, asking for more regularisation, on a well-conditioned system.");
  }
  return new Oracle(probe.matrices, diagonals);
}

/** Compares one solve with ml-matrix's. `earlier` is a system that the solver should have forgotten. */
export function expectAnswer(probe: Probe, oracle: Oracle, random: Random, earlier?: Oracle): void {
  const rhs = oracle.weights.map(() => coefficient(random));
  const actual = probe.solve(rhs);
  const expected = oracle.solve(rhs);
  if (agree(actual, expected)) return;

  const { at } = largest(subtract(actual, expected));
  const hint =
    earlier && agree(actual, earlier.solve(rhs))
      ? "The factor is stale: the answer fits the system as it was before."
      : signHint(oracle, rhs, actual, expected);
  throw new Error(`solve gave ${oracle.unknown(at)} = ${actual[at]} where ml-matrix gives ${expected[at]}. ${hint}`);
}

/**
 * Factorises an ill-conditioned system and multiplies a refined answer back. A solver that owns up to trouble, by
 * returning false or by counting repaired pivots, gets more regularisation. One that keeps quiet must be accurate.
 */
export function expectSmallResidual(probe: Probe, { p, d }: Diagonals, allowed: number, random: Random): void {
  let complaint = `factor still returned false with every entry of p and d at ${FLOORS.at(-1)} or more.`;
  for (const floor of FLOORS) {
    const raised = { p: p.map((value) => Math.max(value, floor)), d: d.map((value) => Math.max(value, floor)) };
    if (!probe.factor(raised)) continue;
    const oracle = new Oracle(probe.matrices, raised);
    const { at, size } = refinedResidual(probe, oracle, allowed, random);
    if (size <= allowed) return;
    complaint =
      `Multiplied back, the answer misses ${oracle.equation(at)} by a weighted relative residual of ` +
      `${size.toExponential(1)} after ${REFINEMENTS} refinements, where ${allowed} is allowed. ` +
      "Where a pivot is lost, return false from factor or count it in info.repairedPivots.";
    if (!probe.solver.info?.repairedPivots) break;
  }
  throw new Error(complaint);
}

function refinedResidual(probe: Probe, oracle: Oracle, enough: number, random: Random): Largest {
  const { weights } = oracle;
  const weigh = (vector: Float64Array): Largest => largest(vector.map((value, i) => value / weights[i]));
  const rhs = oracle.multiply(weights.map((weight) => coefficient(random) / weight));
  const scale = weigh(rhs).size;

  let answer = new Float64Array(rhs.length);
  let residual = rhs;
  let best: Largest = { at: 0, size: Number.POSITIVE_INFINITY };
  for (let step = 0; step <= REFINEMENTS && best.size > enough; step++) {
    const correction = probe.solve(residual);
    answer = answer.map((value, i) => value + correction[i]);
    residual = subtract(rhs, oracle.multiply(answer));
    const { at, size } = weigh(residual);
    if (size / scale < best.size) best = { at, size: size / scale };
  }
  return best;
}

/** Names the slip where the answer is right but for the sign of one block. */
function signHint(oracle: Oracle, rhs: Float64Array, actual: Float64Array, expected: Float64Array): string {
  const negate = (vector: Float64Array, first: number, second: number): Float64Array =>
    vector.map((value, i) => value * (i < oracle.columns ? first : second));
  const slips: [string, Float64Array][] = [
    ["The whole answer", negate(expected, -1, -1)],
    ["x", negate(expected, -1, 1)],
    ["y", negate(expected, 1, -1)],
    ["f", oracle.solve(negate(rhs, -1, 1))],
    ["g", oracle.solve(negate(rhs, 1, -1))],
  ];
  const slip = slips.find(([, answer]) => agree(actual, answer));
  const system = "The system is -(Q + diag p)x + A'y = f, Ax + (diag d)y = g.";
  return slip ? `${slip[0]} has the wrong sign. ${system}` : system;
}

interface Largest {
  readonly at: number;
  readonly size: number;
}

function largest(vector: Float64Array): Largest {
  const sizes = vector.map(Math.abs);
  const size = Math.max(0, ...sizes);
  return { at: sizes.indexOf(size), size };
}

function subtract(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => value - b[i]);
}

function agree(actual: Float64Array, expected: Float64Array): boolean {
  return largest(subtract(actual, expected)).size <= ANSWER_ERROR * largest(expected).size;
}
