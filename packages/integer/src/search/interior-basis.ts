import { createProblem, MehrotraError, type Solution } from "@mehrotra/core";
import type { SavedBasis } from "@mehrotra/simplex";
import type { LinearRelaxation } from "./linear-relaxation.js";
import type { Quest } from "./quest.js";

/** What the crossover extension adds, which this package knows by shape alone. */
interface WithBasis extends Solution {
  readonly basis?: { readonly columns: readonly string[]; readonly rows: readonly string[] };
}

/** An optimal basis by the interior-point method and crossover, if the stack has crossover and they succeed. */
export function interiorBasis({ model, domain, rows }: LinearRelaxation, quest: Quest): SavedBasis | undefined {
  const { cost } = model;
  const triplets = rows.flatMap(({ index, value }, i) =>
    index.map((j, e): [number, number, number] => [i, j, value[e]]),
  );
  const problem = createProblem({
    cost,
    A: { rows: rows.length, columns: cost.length, triplets },
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    colLower: cost.map((_, j) => domain.lower(j)),
    colUpper: cost.map((_, j) => domain.upper(j)),
  });
  try {
    const options = { ...quest.progress.continuousOptions(), vertex: true };
    const { basis, iterations }: WithBasis = quest.continuous.solve(problem, options);
    quest.progress.spend(iterations);
    const statuses = basis?.columns.concat(basis.rows);
    return statuses && Float32Array.from(statuses, (status) => (status === "basic" ? 1 : status === "upper" ? -1 : 0));
  } catch (error) {
    // No crossover, or a factor that is too large: the simplex method goes on alone.
    if (error instanceof MehrotraError) return undefined;
    throw error;
  }
}
