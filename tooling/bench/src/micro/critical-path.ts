// The speed-up of one factorisation on many cores, computed from operation counts and not measured.
// Arguments: the problems folder, then files within it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { readProblem } from "@mehrotra/formats";
import { chooseForm, Heap, type SharedFactor, sparseAugmentedSolver, sparseNormalSolver } from "@mehrotra/linalg";
import { ASSEMBLY, planTasks } from "../../../../packages/kkt-parallel/src/tasks.js";

const CORES = [2, 4, 8, 16];
const FILES = ["large/qap12.mps.gz", "large/qap15.mps.gz", "large/pds-20.mps.gz", "qp/cvxqp1_l.qps.gz"];

/**
 * When the last task ends, if each goes in turn to the first free core of `cores` and waits only for what it needs.
 * The blocks of a panel are taken to share its work evenly, and handing tasks over to be free.
 */
function makespan(shared: SharedFactor, threads: number, cores: number): number {
  const { kernels, factor, first, work, updateStart, updateSource } = shared;
  const tasks = planTasks(shared, threads);
  const free = new Float64Array(Math.min(cores, tasks.group.length));
  const ends = new Float64Array(tasks.from.length);
  const diagonalEnds = new Float64Array(tasks.from.length);
  for (const [task, group] of tasks.group.entries()) {
    if (tasks.step[task] === ASSEMBLY) continue;
    const core = free.indexOf(free.reduce((a, b) => Math.min(a, b)));
    const share = 1 / Math.max(tasks.blocks[group], 1);
    for (let panel = tasks.from[group]; panel < tasks.to[group]; panel++) {
      const elimination = kernels.eliminationWork(factor, panel);
      const diagonal = (first[panel + 1] - first[panel]) ** 3 / 3;
      // The updates end no sooner than any source does, plus all the updates from that source's on.
      let updated = free[core] + share * (work[panel] - elimination);
      for (let update = updateStart[panel + 1] - 1, rest = 0; update >= updateStart[panel]; update--) {
        rest += share * kernels.updateWork(factor, panel, update);
        updated = Math.max(updated, ends[tasks.groupOf[updateSource[update]]] + rest);
      }
      if (tasks.step[task] <= 0) diagonalEnds[group] = updated + diagonal;
      free[core] = Math.max(updated, diagonalEnds[group]) + share * (elimination - diagonal);
    }
    ends[group] = Math.max(ends[group], free[core]);
  }
  return ends.reduce((a, b) => Math.max(a, b));
}

function describe(shared: SharedFactor): string {
  const total = shared.work.reduce((a, b) => a + b);
  const cells = CORES.map((cores) => {
    const bound = Math.min(cores, total / makespan(shared, cores, Number.POSITIVE_INFINITY));
    return `${bound.toFixed(1)} (${(total / makespan(shared, cores, cores)).toFixed(1)})`;
  });
  return cells.join(" | ");
}

const [folder = "../shared/problems", ...named] = process.argv.slice(2);
console.log("What the critical path allows (and what the order of the tasks gives)");
console.log(`| problem | ${CORES.map((cores) => `${cores} cores`).join(" | ")} |`);
for (const file of named.length > 0 ? named : FILES) {
  const { problem } = readProblem(gunzipSync(readFileSync(join(folder, file))));
  const { form, ordering } = chooseForm(problem);
  const plan = (shared: SharedFactor): (() => void) => {
    console.log(`| ${file.split(/[/.]/)[1]} | ${describe(shared)} |`);
    return (): void => {};
  };
  const create = form === "normal" ? sparseNormalSolver : sparseAugmentedSolver;
  create(problem, { ordering, scheduler: { threads: 1, heap: new Heap(true), plan } });
}
