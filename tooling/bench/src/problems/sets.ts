import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { MehrotraError, type Problem, readProblem } from "mehrotra";
import type { Expected } from "../measure/check.js";
import { control, portfolio, production, transport } from "./generators.js";

export interface Case {
  readonly name: string;
  /** A minimisation without names, so that every solver is given the same thing. */
  load(): { problem: Problem; expected?: Expected };
}

const MODEL_FILE = /\.(mps|qps|lp|cbf)(\.gz)?$/i;

export function generatedSet(): Case[] {
  const family = (name: string, sizes: number[], make: (size: number) => Problem): Case[] =>
    sizes.map((size) => ({ name: `${name}-${size}`, load: () => ({ problem: make(size) }) }));
  return [
    ...family("transport", [10, 30, 100, 200], (size) => transport(size, 2 * size)),
    ...family("production", [12, 52, 365, 1000], production),
    ...family("portfolio", [20, 100, 300], portfolio),
    ...family("control", [10, 30, 100], (horizon) => control(6, horizon)),
  ];
}

/** The models in a folder, with the answers in its expected.json if it has one. */
export function folderSet(folder: string): Case[] {
  if (!existsSync(folder)) throw new MehrotraError("invalid-option", `There is no folder ${folder}.`);
  const answersFile = join(folder, "expected.json");
  const answers: Record<string, Expected | undefined> = existsSync(answersFile)
    ? JSON.parse(readFileSync(answersFile, "utf8"))
    : {};
  return readdirSync(folder)
    .filter((file) => MODEL_FILE.test(file) && answers[file]?.status !== "error")
    .sort()
    .map((file) => ({
      name: file.replace(MODEL_FILE, ""),
      load: () => loadFile(folder, file, answers[file]),
    }));
}

function loadFile(folder: string, fileName: string, expected?: Expected): ReturnType<Case["load"]> {
  const bytes = readFileSync(join(folder, fileName));
  const { problem } = readProblem(/\.gz$/i.test(fileName) ? gunzipSync(bytes) : bytes, { fileName });
  if (problem.quadraticRows?.length) {
    throw new MehrotraError(
      "unsupported",
      `${fileName} has quadratic rows, which no peer takes. Leave it out with --skip.`,
    );
  }
  const { A, Q, cones, cost, offset, rowLower, rowUpper, colLower, colUpper } = problem;
  const signed = (value: number): number => (problem.sense === "maximize" ? -value : value);
  return {
    problem: {
      ...{ sense: "minimize", A, rowLower, rowUpper, colLower, colUpper },
      ...{ offset: signed(offset), cost: cost.map(signed) },
      ...(expected?.integer && { integer: problem.integer }),
      ...(cones && { cones }),
      ...(Q && { Q: { ...Q, values: Q.values.map(signed) } }),
    },
    expected: expected?.objective === undefined ? expected : { ...expected, objective: signed(expected.objective) },
  };
}

export const KINDS = ["LP", "QP", "SOCP", "MILP"] as const;
export type Kind = (typeof KINDS)[number];

export function kindOf({ integer, cones, Q }: Problem): Kind {
  if (integer) return "MILP";
  if (cones?.length) return "SOCP";
  return Q?.values.length ? "QP" : "LP";
}
