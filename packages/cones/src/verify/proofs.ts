import { type Problem, type Proof, SURE_TOLERANCE, sumsOf } from "@mehrotra/core";
import { headsOf, shortfall } from "../geometry.js";

/** Noise that is dropped from one cone can push another out. */
const MOST_ROUNDS = 4;
/** On the boundary of a cone, rounding in a head makes room for its square root in the tail. A ray must gain more. */
const LEAST_GAIN_ON_EDGE = 1e-6;
const EDGE = 1e-12;

/**
 * A ray must lie in the cones, and so must -A'y in a proof of infeasibility. `find` sees a linear problem that asks
 * only that the heads are not negative. Where the result is outside a cone, it is next asked for a tail of zeros.
 */
export function prove(
  problem: Problem,
  units: Float64Array,
  isRay: boolean,
  find: (linear: Problem) => Proof | undefined,
): Proof | undefined {
  const { A, cones = [] } = problem;
  const linear = { ...problem, colLower: problem.colLower.slice(), colUpper: problem.colUpper.slice() };
  const setTail = (members: Int32Array, heads: number, isZero: boolean): void => {
    for (let l = 0; l < members.length; l++) {
      // A fixed column cannot move, and a free one takes no multiplier.
      const isFixed = isZero === isRay;
      linear.colLower[members[l]] = l < heads || isFixed ? 0 : -Infinity;
      linear.colUpper[members[l]] = l >= heads && isFixed ? 0 : Infinity;
    }
  };
  for (const cone of cones) setTail(cone.members, headsOf(cone), false);

  const values = new Float64Array(A.columns);
  let open = cones;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const proof = find(linear);
    if (!proof) return undefined;
    const { sum, size } = isRay ? { sum: proof.vector, size: proof.vector } : sumsOf(A, proof.vector, "columns");
    let isOnEdge = false;
    const inside = open.filter((cone) => {
      const heads = headsOf(cone);
      // Each member has the benefit of its own rounding, and no more.
      cone.members.forEach((j, l) => {
        const slack = SURE_TOLERANCE * Math.abs(size[j]);
        values[l] = l < heads ? (isRay ? sum[j] : -sum[j]) + slack : Math.max(Math.abs(sum[j]) - slack, 0);
      });
      const lack = shortfall(cone, values);
      const hasTail = values.subarray(heads, cone.members.length).some((value) => value > 0);
      isOnEdge ||= hasTail && lack > -EDGE * Math.min(values[0], values[heads - 1]);
      if (lack <= 0) return true;
      setTail(cone.members, heads, true);
      return false;
    });
    if (inside.length === open.length)
      return isRay && isOnEdge && !gainsClearly(problem, units, proof.vector) ? undefined : proof;
    open = inside;
  }
  return undefined;
}

function gainsClearly({ cost }: Problem, units: Float64Array, ray: Float64Array): boolean {
  let [gain, price, length] = [0, 0, 0];
  ray.forEach((step, j) => {
    gain += cost[j] * step;
    if (step !== 0) price = Math.max(price, Math.abs(cost[j]) * units[j]);
    length = Math.max(length, Math.abs(step) / units[j]);
  });
  return Math.abs(gain) > LEAST_GAIN_ON_EDGE * price * length;
}
