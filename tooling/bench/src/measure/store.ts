import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { MehrotraError } from "mehrotra";
import type { Kind } from "../problems/sets.js";
import { catalogue, type SolverId } from "../solvers/catalogue.js";
import { clpVersion } from "../solvers/clp.js";
import type { Limits, Outcomes } from "./field.js";
import { inPackage } from "./paths.js";

export const FORMAT_VERSION = 1;

interface Provenance {
  readonly version: typeof FORMAT_VERSION;
  /** Names the file, and the section of the document. */
  readonly name: string;
  readonly command: string;
  readonly machine: string;
}

export interface ProblemResult {
  readonly name: string;
  readonly kind: Kind;
  readonly rows: number;
  readonly columns: number;
  readonly outcomes: Outcomes;
}

export interface SetResult extends Provenance {
  readonly limits: Limits;
  /** How many problems were asked for. A run that was cut short holds fewer. */
  readonly planned: number;
  readonly problems: ProblemResult[];
}

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface ScenarioResult extends Provenance {
  readonly title: string;
  readonly description: string;
  readonly table: Table;
}

export type Result = SetResult | ScenarioResult;

export function describeMachine(solvers: readonly SolverId[]): string {
  const packages = new Set(solvers.flatMap((id) => catalogue[id].package ?? []));
  const peers = [...packages].map((name) => {
    const { version } = JSON.parse(readFileSync(inPackage("node_modules", name, "package.json"), "utf8"));
    return `${name} ${version}`;
  });
  if (solvers.includes("clp")) peers.push(`Clp ${clpVersion()}`);
  const processor = `${cpus()[0]?.model.trim() ?? process.arch} (${availableParallelism()} cores)`;
  return [processor, `Node ${process.versions.node}`, ...peers].join(", ");
}

/** Written whole and then renamed, so that a run can be stopped at any moment. */
export function save(folder: string, result: Result): void {
  mkdirSync(folder, { recursive: true });
  const file = join(folder, `${result.name}.json`);
  writeFileSync(`${file}.partial`, JSON.stringify(result));
  renameSync(`${file}.partial`, file);
}

export function loadAll(folder: string): Result[] {
  const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".json")) : [];
  return files.sort().map((file) => {
    const result: Result = JSON.parse(readFileSync(join(folder, file), "utf8"));
    if (result.version === FORMAT_VERSION) return result;
    throw new MehrotraError("unsupported", `${join(folder, file)} is not a version ${FORMAT_VERSION} result.`);
  });
}
