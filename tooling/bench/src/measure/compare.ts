import { basename, resolve } from "node:path";
import { MehrotraError } from "mehrotra";
import { type Case, folderSet, generatedSet, kindOf } from "../problems/sets.js";
import { duration } from "../report/format.js";
import { allSolverIds, catalogue, type SolverId } from "../solvers/catalogue.js";
import { clpVersion } from "../solvers/clp.js";
import { Field, type Limits } from "./field.js";
import { describeMachine, FORMAT_VERSION, loadAll, type ProblemResult, type SetResult, save } from "./store.js";

export interface CompareOptions {
  /** Each solver asked for, with its own limit in seconds where one was given. */
  readonly solvers?: ReadonlyMap<SolverId, number | undefined>;
  /** A module whose backend joins the race. */
  readonly kkt?: string;
  readonly limit: number;
  readonly only?: RegExp;
  readonly skip?: RegExp;
  readonly name?: string;
  readonly quick?: boolean;
  readonly resume?: boolean;
  readonly results: string;
}

const QUICK_SOLVERS: readonly SolverId[] = [
  "mehrotra",
  "highs-simplex",
  "highs-ipm",
  "highs-qp",
  "highs-mip",
  "clarabel",
];
const QUICK_PROBLEMS = 12;

/** Races the solvers over a folder, or over "generated", saving after each problem. */
export async function compare(source: string, options: CompareOptions): Promise<SetResult> {
  const cases = chooseCases(source === "generated" ? generatedSet() : folderSet(source), options);
  const limits = chooseLimits(options);
  const name = options.name ?? sectionName(source) + (options.kkt ? "-kkt" : "");
  const result: SetResult = {
    version: FORMAT_VERSION,
    name,
    command: commandOf(source, limits, options),
    machine: describeMachine(Object.keys(limits) as SolverId[]),
    limits,
    planned: cases.length,
    problems: [],
  };
  if (options.resume) result.problems.push(...earlierProblems(result, options.results));

  using field = new Field(limits, options.kkt);
  for (const { name, load } of cases.slice(result.problems.length)) {
    const { problem, expected } = load();
    const outcomes = await field.race(problem, expected);
    result.problems.push({ name, kind: kindOf(problem), rows: problem.A.rows, columns: problem.A.columns, outcomes });
    if (!options.quick) save(options.results, result);
    const cells = Object.entries(outcomes).map(([id, run]) => `${id} ${run.fault ?? duration(run.milliseconds)}`);
    console.error(`${result.problems.length}/${cases.length} ${JSON.stringify(name)}: ${cells.join(", ")}`);
  }
  return result;
}

function chooseCases(all: readonly Case[], { only, skip, quick }: CompareOptions): Case[] {
  const cases = all.filter(({ name }) => (only?.test(name) ?? true) && !skip?.test(name));
  if (cases.length === 0) throw new MehrotraError("invalid-option", "No .mps, .qps, .lp or .cbf problem was selected.");
  const stride = quick ? Math.ceil(cases.length / QUICK_PROBLEMS) : 1;
  return cases.filter((_, index) => index % stride === 0);
}

function chooseLimits({ solvers, kkt, limit, quick }: CompareOptions): Limits {
  const hasClp = clpVersion() !== undefined;
  if (solvers?.has("clp") && !hasClp) throw new MehrotraError("invalid-option", "clp is not on PATH.");
  const isChosen = (id: SolverId): boolean => {
    if (id === "mehrotra-kkt") return kkt !== undefined;
    if (solvers) return solvers.has(id);
    if (kkt !== undefined) return id === "mehrotra";
    return quick ? QUICK_SOLVERS.includes(id) : id !== "clp" || hasClp;
  };
  const limitOf = (id: SolverId): number => solvers?.get(id) ?? Math.min(limit, catalogue[id].shortLimit ?? limit);
  return Object.fromEntries(allSolverIds.filter(isChosen).map((id) => [id, limitOf(id)]));
}

function sectionName(source: string): string {
  return basename(resolve(source)).replace(/[^\w-]+/g, "-");
}

/** The command that repeats this run. It leaves out where this machine keeps the problems. */
function commandOf(source: string, limits: Limits, { kkt, limit, only, skip, name, quick }: CompareOptions): string {
  const solvers = Object.entries(limits).flatMap(([id, own]) => {
    if (id === "mehrotra-kkt") return [];
    const usual = Math.min(limit, catalogue[id as SolverId].shortLimit ?? limit);
    return own === usual ? id : `${id}:${own}`;
  });
  return [
    `npm run bench -- compare ${source === "generated" ? source : `problems/${sectionName(source)}`}`,
    `--limit ${limit} --solvers ${solvers.join(",")}`,
    kkt && `--kkt ${kkt}`,
    only && `--only '${only.source}'`,
    skip && `--skip '${skip.source}'`,
    name && `--name ${name}`,
    quick && "--quick",
  ]
    .filter(Boolean)
    .join(" ");
}

function earlierProblems({ name, command, machine }: SetResult, folder: string): ProblemResult[] {
  const earlier = loadAll(folder).find((result) => result.name === name);
  if (!earlier) return [];
  if ("problems" in earlier && earlier.command === command && earlier.machine === machine) return earlier.problems;
  throw new MehrotraError("invalid-option", `The saved run was \`${earlier.command}\` on ${earlier.machine}.`);
}
