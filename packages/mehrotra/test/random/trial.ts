import { augmentedLdl, createProblem, denseCholesky, type Problem, solve, sparseCholesky } from "mehrotra";
import { disguise } from "./disguise.js";
import { judge, type Outcome } from "./judge.js";
import { CURVATURES, type Curvature, KINDS, type Kind, type Planted, plant } from "./planted.js";
import { Random } from "./random.js";

const FACTORIES = { automatic: undefined, dense: denseCholesky, sparse: sparseCholesky, ldl: augmentedLdl };

export type Backend = keyof typeof FACTORIES;

/** Everything that, with the seed, makes one solve. */
export interface Trial {
  readonly seed: number;
  readonly kind: Kind;
  readonly curvature: Curvature;
  /** Rows and columns are scaled by up to ten to this power, either way. */
  readonly decades: number;
  readonly presolve: boolean;
  readonly backend: Backend;
}

/** The sparse normal equations take no Q beyond a diagonal. */
export function backendsFor(curvature: Curvature): Backend[] {
  return curvature === "general" ? ["automatic", "dense", "ldl"] : ["automatic", "dense", "sparse", "ldl"];
}

export function randomTrial(seed: number): Trial {
  const random = new Random(~seed);
  const curvature = random.pick([...CURVATURES, "linear"] as const);
  const kind = random.pick(KINDS);
  const backend = random.pick(backendsFor(curvature));
  return { seed, kind, curvature, decades: random.pick([0, 2, 4]), presolve: random.chance(0.5), backend };
}

export function plantedFor({ seed, kind, curvature, decades }: Trial): Planted {
  const random = new Random(seed);
  return disguise(plant(random, kind, curvature), random, decades);
}

export function toProblem({ sense, offset, cost, A, Q, rows, columns }: Planted): Problem {
  return createProblem({
    sense,
    offset,
    cost,
    ...(A.length > 0 && { A }),
    ...(Q && { Q }),
    rowLower: rows.map(([lower]) => lower),
    rowUpper: rows.map(([, upper]) => upper),
    colLower: columns.map(([lower]) => lower),
    colUpper: columns.map(([, upper]) => upper),
  });
}

export function runTrial(trial: Trial, options: Parameters<typeof solve>[1] = {}): Outcome {
  const planted = plantedFor(trial);
  const kkt = FACTORIES[trial.backend]?.();
  return judge(planted, solve(toProblem(planted), { presolve: trial.presolve, ...(kkt && { kkt }), ...options }));
}
