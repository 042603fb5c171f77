import { type Extension, type FinishContext, MehrotraError, type Problem, type Solution } from "@mehrotra/core";
import { Abandoned, standardForm, Tableau } from "@mehrotra/simplex";
import { findVertex } from "./find-vertex.js";
import { guessFromInterior } from "./guess.js";
import { sensitivityOf } from "./ranging.js";
import type { Basis, BasisStatus, CrossoverOptions, CrossoverReport, CrossoverResult } from "./result.js";

const OPTION_NAMES = ["vertex", "sensitivity"] as const;
/** The status of a nonbasic variable, by its `Tableau.freedom`. */
const NONBASIC: readonly BasisStatus[] = ["fixed", "lower", "upper", "free"];

/** Adds the options `vertex`, which moves an LP's optimum to an optimal basic solution, and `sensitivity`. */
export function crossover(): Extension<CrossoverOptions, CrossoverResult> {
  return { name: "crossover", optionNames: OPTION_NAMES, check, finish };
}

function check(problem: Problem, options: CrossoverOptions): void {
  for (const name of OPTION_NAMES) {
    if (options[name] === undefined || typeof options[name] === "boolean") continue;
    throw new MehrotraError("invalid-option", `Option "${name}" must be true or false.`);
  }
  if (options.sensitivity && options.vertex === false) {
    throw new MehrotraError("invalid-option", 'Option "sensitivity" needs a vertex, but "vertex" is false.');
  }
  const isConic = problem.cones || problem.quadraticRows;
  if ((options.vertex || options.sensitivity) && (isConic || problem.Q?.values.some((value) => value !== 0))) {
    throw new MehrotraError(
      "unsupported",
      `Option "${options.sensitivity ? "sensitivity" : "vertex"}" is for linear programs only: ` +
        `this ${isConic ? "problem has curved constraints" : "objective is quadratic"}, and its optimum need not lie at a vertex.`,
    );
  }
}

function finish(
  problem: Problem,
  interior: Solution,
  options: CrossoverOptions,
  context: FinishContext,
): Solution & CrossoverResult {
  if (!options.vertex && !options.sensitivity) return interior;
  let tableau: Tableau | undefined;
  let found: (Solution & CrossoverResult) | undefined;
  const report = (message: string): CrossoverReport => ({
    message,
    pushes: tableau?.pushes ?? 0,
    pivots: tableau?.pivots ?? 0,
  });
  try {
    if (interior.status !== "optimal") throw new Abandoned(`the status is "${interior.status}", not "optimal"`);
    const form = standardForm(problem, interior, context.units);
    tableau = new Tableau(form, guessFromInterior(form, interior), () => context.expired());
    const vertex = findVertex(tableau, context);
    const crossover = report("The solution is an optimal vertex.");
    found = Object.assign(vertex, { vertex: true, basis: basisOf(tableau), crossover });
    return options.sensitivity ? { ...found, sensitivity: sensitivityOf(problem, tableau) } : found;
  } catch (error) {
    // A RangeError is an array that could not be allocated.
    if (!(error instanceof Abandoned || error instanceof RangeError)) throw error;
    const reason = error instanceof Abandoned ? error.message : `memory ran out (${error.message})`;
    if (!found) return { ...interior, vertex: false, crossover: report(`No vertex: ${reason}.`) };
    return { ...found, crossover: report(`The solution is an optimal vertex, but has no ranges: ${reason}.`) };
  }
}

function basisOf({ form, lu, freedom }: Tableau): Basis {
  const statuses = (from: number, to: number): BasisStatus[] => {
    const list: BasisStatus[] = [];
    for (let j = from; j < to; j++) list.push(lu.slotOf[j] >= 0 ? "basic" : NONBASIC[freedom[j]]);
    return list;
  };
  const firstSlack = freedom.length - form.matrix.rows;
  return { columns: statuses(0, firstSlack), rows: statuses(firstSlack, freedom.length) };
}
