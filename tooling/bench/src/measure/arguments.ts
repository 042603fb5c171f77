import { InvalidArgumentError } from "commander";
import { type SolverId, solverIds } from "../solvers/catalogue.js";

const LONGEST_LIMIT = 86_400;

export function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (seconds > 0 && seconds <= LONGEST_LIMIT) return seconds;
  throw new InvalidArgumentError(`A limit is a positive number of seconds, at most ${LONGEST_LIMIT}.`);
}

/** Reads "mehrotra,glpk:5". */
export function parseSolvers(text: string): Map<SolverId, number | undefined> {
  return new Map(
    text.split(",").map((item) => {
      const [name, limit] = item.split(":");
      const id = solverIds.find((known) => known === name);
      if (!id) throw new InvalidArgumentError(`The solvers are ${solverIds.join(", ")}.`);
      return [id, limit === undefined ? undefined : parseSeconds(limit)];
    }),
  );
}

export function parsePattern(text: string): RegExp {
  try {
    return new RegExp(text);
  } catch {
    throw new InvalidArgumentError("It is not a regular expression.");
  }
}

export function parseName(text: string): string {
  if (/^[\w-]+$/.test(text)) return text;
  throw new InvalidArgumentError("A name has only letters, digits, hyphens and underscores.");
}
