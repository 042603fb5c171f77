import type { Outcome } from "../measure/field.js";
import type { ProblemResult, SetResult } from "../measure/store.js";
import { KINDS, type Kind } from "../problems/sets.js";
import { allSolverIds, catalogue, type SolverId } from "../solvers/catalogue.js";

/** One solver's outcomes, in the order of its group's problems. */
export interface Series {
  readonly label: string;
  readonly ours: boolean;
  /** Whether it ran in one Node process, whose memory is then its own. */
  readonly inProcess: boolean;
  readonly outcomes: readonly Outcome[];
}

/** The problems of one kind in a set. */
export interface Group {
  readonly kind: Kind;
  readonly problems: readonly ProblemResult[];
  readonly series: readonly Series[];
  /** For each problem, the better of highs' two LP methods, where both ran. */
  readonly betterHighs?: Series;
}

export function groupsOf({ problems: all }: SetResult): Group[] {
  return KINDS.flatMap((kind) => {
    const problems = all.filter((problem) => problem.kind === kind);
    const seriesOf = (id: SolverId): Series | undefined => {
      const outcomes = problems.flatMap((problem) => problem.outcomes[id] ?? []);
      if (outcomes.length === 0 || id === "phases") return undefined;
      return {
        label: catalogue[id].label,
        ours: id.startsWith("mehrotra"),
        inProcess: id !== "clp",
        outcomes,
      };
    };
    const series = allSolverIds.flatMap((id) => seriesOf(id) ?? []);
    const [simplex, interior] = [seriesOf("highs-simplex"), seriesOf("highs-ipm")];
    const betterHighs = simplex && interior && betterOf(simplex, interior, "highs, better method");
    return series.length > 0 ? [{ kind, problems, series, betterHighs }] : [];
  });
}

/** The time of a right answer. A fault loses to every right answer, whatever the limits. */
export function timeToSolve({ fault, milliseconds }: Outcome): number {
  return fault ? Infinity : milliseconds;
}

function betterOf(a: Series, b: Series, label: string): Series {
  const outcomes = a.outcomes.map((own, k) => (timeToSolve(own) <= timeToSolve(b.outcomes[k]) ? own : b.outcomes[k]));
  return { label, ours: false, inProcess: false, outcomes };
}
