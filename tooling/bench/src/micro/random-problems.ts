// Solves planted problems under random scaling, presolve and backend, and counts false claims and undecided ones.
//   [--count 100000] [--seed 1]   the problems with seeds from `seed` on
//   --only SEED                   one problem, with its iterations
import { parseArgs } from "node:util";
import type { Outcome } from "../../../../packages/mehrotra/test/random/judge.js";
import { randomTrial, runTrial, type Trial } from "../../../../packages/mehrotra/test/random/trial.js";

const UNDECIDED_ALLOWED = 0.001;

const { values: flags } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: "string", default: "100000" },
    seed: { type: "string", default: "1" },
    only: { type: "string" },
  },
});
const first = wholeNumber(flags.only ?? flags.seed);
const count = flags.only ? 1 : wholeNumber(flags.count);

const tally = { right: 0, undecided: 0, false: 0 };
for (let seed = first; seed < first + count; seed++) {
  const trial = randomTrial(seed);
  const { verdict, detail } = attempt(trial);
  tally[verdict]++;
  if (verdict !== "right" || flags.only) console.log(`${verdict} ${describe(trial)}: ${detail}`);
}
const share = tally.undecided / count;
console.log(
  `${count} problems: ${tally.false} false claims, ${tally.undecided} undecided (${(100 * share).toFixed(3)}%)`,
);
process.exitCode = tally.false === 0 && share < UNDECIDED_ALLOWED ? 0 : 1;

function attempt(trial: Trial): Outcome {
  if (flags.only) return runTrial(trial, { onIteration: printIteration });
  try {
    return runTrial(trial);
  } catch (error) {
    return { verdict: "undecided", detail: `threw ${error}` };
  }
}

function printIteration(iteration: object): void {
  const show = (value: unknown): unknown =>
    typeof value === "number" && !Number.isInteger(value) ? value.toPrecision(3) : value;
  console.log(
    Object.entries(iteration)
      .map(([name, value]) => `${name} ${show(value)}`)
      .join("  "),
  );
}

function describe({ seed, kind, curvature, decades, presolve, backend }: Trial): string {
  return `seed ${seed} (${kind}, ${curvature}, 1e±${decades}, presolve ${presolve ? "on" : "off"}, ${backend})`;
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`expected a positive whole number, not "${text}"`);
  return Number(text);
}
