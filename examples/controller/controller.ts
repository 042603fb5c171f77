import { createProblem, prepare } from "mehrotra";

/** The linear system next = A state + B input, with a quadratic cost and limits on the size of each entry. */
export interface Plant {
  readonly A: readonly (readonly number[])[];
  readonly B: readonly (readonly number[])[];
  readonly stateWeights: readonly number[];
  readonly inputWeights: readonly number[];
  readonly stateLimits: readonly number[];
  readonly inputLimits: readonly number[];
}

export interface Decision {
  readonly input: number[];
  readonly iterations: number;
  readonly start: "cold" | "warm";
}

export function advance({ A, B }: Plant, state: readonly number[], input: readonly number[]): number[] {
  return A.map((row, i) => dot(row, state) + dot(B[i], input));
}

/**
 * A model-predictive controller that drives the state to zero. Given the state, it plans `horizon` steps and returns
 * the first input. The state enters only the bounds of the first rows, so one prepared problem serves every call.
 */
export function createController(plant: Plant, horizon: number): (state: readonly number[]) => Decision {
  const { A, B, stateWeights, inputWeights, stateLimits, inputLimits } = plant;
  const [states, inputs] = [stateWeights.length, inputWeights.length];
  const eachStep = (values: number[]): number[] => Array.from({ length: horizon }, () => values).flat();

  // Each step has columns for its input and then the state it leads to, and rows next - A state - B input = 0.
  const dynamics: [number, number, number][] = [];
  for (let step = 0; step < horizon; step++) {
    const first = step * (inputs + states);
    for (let i = 0; i < states; i++) {
      const row = step * states + i;
      dynamics.push([row, first + inputs + i, 1]);
      for (let j = 0; j < inputs; j++) dynamics.push([row, first + j, -B[i][j]]);
      for (let j = 0; step > 0 && j < states; j++) dynamics.push([row, first - states + j, -A[i][j]]);
    }
  }
  const weights = eachStep([...inputWeights, ...stateWeights]);
  const limits = eachStep([...inputLimits, ...stateLimits]);
  const columns = weights.length;
  const rightSide = new Float64Array(horizon * states);
  const prepared = prepare(
    createProblem({
      cost: new Float64Array(columns),
      Q: { rows: columns, columns, triplets: weights.map((weight, j): [number, number, number] => [j, j, weight]) },
      A: { rows: rightSide.length, columns, triplets: dynamics },
      rowLower: 0,
      rowUpper: 0,
      colLower: limits.map((limit) => -limit),
      colUpper: limits,
    }),
  );

  return (state) => {
    rightSide.set(A.map((row) => dot(row, state)));
    prepared.update({ rowLower: rightSide, rowUpper: rightSide });
    const { status, message, x, iterations, start } = prepared.solve({ warmStart: true });
    if (status !== "optimal") throw new Error(`No plan from the state ${state.join(", ")} (${status}): ${message}`);
    return { input: Array.from(x.subarray(0, inputs)), iterations, start };
  };
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}
