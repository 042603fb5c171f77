// Compares our orderings of AA' with SuiteSparse's: AMD by its fill, and the automatic order by METIS's flops.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { readProblem } from "@mehrotra/formats";
import { normalGraph, orderGraph } from "@mehrotra/linalg";

const METIS_FLOPS: Record<string, number> = {
  dfl001: 6.7e8,
  "pds-20": 3.3e9,
  "pds-40": 1.4e10,
  "pds-100": 5.1e10,
  qap15: 1.8e10,
};
const MEAN_LIMIT = 1.05;
const WORST_LIMIT = 1.25;

const folder = process.argv[2] ?? "../shared/problems";
const ratios: { name: string; ratio: number }[] = [];
for (const set of ["netlib", "large"]) {
  const expected: Record<string, { amdFill: number }> = JSON.parse(
    readFileSync(join(folder, set, "expected.json"), "utf8"),
  );
  for (const [file, { amdFill }] of Object.entries(expected)) {
    const name = file.split(".")[0];
    const graph = normalGraph(readProblem(gunzipSync(readFileSync(join(folder, set, file)))).problem.A);
    const amd = orderGraph(graph, { method: "amd" });
    ratios.push({ name, ratio: amd.nonzeros / amdFill });
    if (!(name in METIS_FLOPS)) continue;

    const began = performance.now();
    const best = orderGraph(graph);
    const seconds = ((performance.now() - began) / 1000).toFixed(2);
    const [byAmd, ours, byMetis] = [amd.flops, best.flops, METIS_FLOPS[name]].map((flops) => flops.toExponential(1));
    console.log(`${name.padEnd(8)} flops: AMD ${byAmd}, automatic ${ours} in ${seconds} s, METIS ${byMetis}`);
  }
}

const mean = Math.exp(ratios.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / ratios.length);
const worst = ratios.reduce((a, b) => (b.ratio > a.ratio ? b : a));
console.log(`AMD's fill over SuiteSparse's, ${ratios.length} problems:`);
console.log(`  geometric mean ${mean.toFixed(3)} (at most ${MEAN_LIMIT})`);
console.log(`  worst ${worst.ratio.toFixed(3)}, on ${worst.name} (at most ${WORST_LIMIT})`);
process.exitCode = mean <= MEAN_LIMIT && worst.ratio <= WORST_LIMIT ? 0 : 1;
