import { randomIntegers } from "./random.js";

const LIMITS = ["weight", "volume", "power", "handling"];

/** A knapsack with several limits. Values follow sizes, so the search has to branch. */
export function cargo(crates: number): string {
  const random = randomIntegers();
  const sizes = Array.from({ length: crates }, () => LIMITS.map(() => 10 + random(90)));
  const terms = (of: (size: number[]) => number): string[] => sizes.map((size, k) => `  + ${of(size)} crate${k}`);
  return [
    "\\ Which crates should go aboard?",
    "\\ Convergence shows the search closing in.",
    "Maximize",
    " value:",
    ...terms((size) => size.reduce((a, b) => a + b) + random(100)),
    "Subject To",
    ...LIMITS.flatMap((name, i) => [` ${name}:`, ...terms((size) => size[i]), `  <= ${20 * crates}`]),
    "Binary",
    ...sizes.map((_, k) => `  crate${k}`),
    "End\n",
  ].join("\n");
}
