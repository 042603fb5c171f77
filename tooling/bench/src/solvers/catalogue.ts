import type { Kind } from "../problems/sets.js";
import { openClarabel } from "./clarabel.js";
import { openClp } from "./clp.js";
import { openGlpk } from "./glpk.js";
import { openHighs } from "./highs.js";
import { openBackendModule, openMehrotra, openProfiledMehrotra } from "./mehrotra.js";
import { openQuadprog } from "./quadprog.js";
import type { Solver } from "./solver.js";
import { openJavascriptLpSolver, openYalps } from "./tableau.js";

interface Entry {
  readonly label: string;
  readonly kinds: readonly Kind[];
  /** The npm package whose version is reported. */
  readonly package?: string;
  /** A default limit in seconds, for a solver that would spend most of a public set running into a longer one. */
  readonly shortLimit?: number;
  /** Imports the solver's package. Nothing else in its process does, so this is what a cold start costs. */
  open(kkt?: string): Promise<Solver>;
}

const entries = {
  mehrotra: { label: "Mehrotra", kinds: ["LP", "QP", "SOCP", "MILP"], open: () => openMehrotra() },
  "mehrotra-2": { label: "Mehrotra, 2 threads", kinds: ["LP", "QP"], open: () => openMehrotra(2) },
  "mehrotra-kkt": { label: "Mehrotra, --kkt", kinds: ["LP", "QP"], open: openBackendModule },
  phases: { label: "Mehrotra, timed by phase", kinds: ["LP", "QP"], open: openProfiledMehrotra },
  "highs-simplex": {
    label: "highs, simplex",
    kinds: ["LP"],
    package: "highs",
    open: () => openHighs({ solver: "simplex" }),
  },
  "highs-ipm": {
    label: "highs, interior point",
    kinds: ["LP"],
    package: "highs",
    open: () => openHighs({ solver: "ipm", run_crossover: "off" }),
  },
  "highs-qp": { label: "highs, active set", kinds: ["QP"], package: "highs", open: () => openHighs({}) },
  "highs-mip": {
    label: "highs, branch and cut",
    kinds: ["MILP"],
    package: "highs",
    open: () => openHighs({ mip_rel_gap: 1e-6 }),
  },
  clarabel: { label: "Clarabel", kinds: ["LP", "QP", "SOCP"], package: "cvxjs", open: openClarabel },
  clp: { label: "Clp barrier (native)", kinds: ["LP"], open: openClp },
  glpk: { label: "glpk.js", kinds: ["LP", "MILP"], package: "glpk.js", shortLimit: 1, open: openGlpk },
  yalps: { label: "yalps", kinds: ["LP", "MILP"], package: "yalps", shortLimit: 0.25, open: openYalps },
  jslp: {
    label: "javascript-lp-solver",
    kinds: ["LP"],
    package: "javascript-lp-solver",
    shortLimit: 0.25,
    open: openJavascriptLpSolver,
  },
  quadprog: { label: "quadprog", kinds: ["QP"], package: "quadprog", shortLimit: 0.5, open: openQuadprog },
} satisfies Record<string, Entry>;

export type SolverId = keyof typeof entries;
export const catalogue: Record<SolverId, Entry> = entries;
export const allSolverIds = Object.keys(entries) as SolverId[];
/** Those that need no module. */
export const solverIds = allSolverIds.filter((id): boolean => id !== "mehrotra-kkt");
