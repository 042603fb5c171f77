import { randomIntegers } from "./random.js";

const RESOURCES_PER_JOB = 6;

/** A packing problem without structure, whose factor fills in whatever the order. */
export function packing(resources: number): string {
  const random = randomIntegers();
  const uses: string[][] = Array.from({ length: resources }, () => []);
  const values: string[] = [];
  for (let job = 0; job < 2 * resources; job++) {
    values.push(`  + ${10 + random(90)} job${job}`);
    const others = Array.from({ length: RESOURCES_PER_JOB - 1 }, () => random(resources));
    for (const resource of new Set([job % resources, ...others])) uses[resource].push(`+ ${1 + random(9)} job${job}`);
  }
  return [
    "\\ Jobs compete for random resources, so",
    "\\ the factor is nearly dense. Try Stop.",
    "Maximize",
    " value:",
    ...values,
    "Subject To",
    ...uses.map((terms, resource) => `  resource${resource}: ${terms.join(" ")} <= 100`),
    "End\n",
  ].join("\n");
}
