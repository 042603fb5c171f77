import type { LP } from "glpk.js/node";
import { forEachEntry, type Solver, timed } from "./solver.js";

export async function openGlpk(): Promise<Solver> {
  const glpk = await (await import("glpk.js/node")).default();
  const statuses: Record<number, string | undefined> = {
    [glpk.GLP_OPT]: "optimal",
    [glpk.GLP_NOFEAS]: "infeasible",
    [glpk.GLP_UNBND]: "unbounded",
  };
  const range = (lb: number, ub: number): { type: number; lb: number; ub: number } => {
    if (lb === -Infinity)
      return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
    if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
    return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
  };
  return ({ A, cost, colLower, colUpper, rowLower, rowUpper, integer }, limit) => {
    const names = Array.from(cost, (_, j) => `x${j}`);
    const lp: LP = {
      name: "benchmark",
      objective: { name: "cost", direction: glpk.GLP_MIN, vars: names.map((name, j) => ({ name, coef: cost[j] })) },
      subjectTo: Array.from(rowLower, (lower, i) => ({ name: `r${i}`, vars: [], bnds: range(lower, rowUpper[i]) })),
      bounds: names.map((name, j) => ({ name, ...range(colLower[j], colUpper[j]) })),
      ...(integer && { generals: names.filter((_, j) => integer[j]) }),
    };
    forEachEntry(A, (i, j, coef) => lp.subjectTo[i].vars.push({ name: names[j], coef }));
    const [{ result, time }, wholeCall] = timed(() => glpk.solve(lp, { msglev: glpk.GLP_MSG_OFF, tmlim: limit }));
    return {
      status: statuses[result.status] ?? `status ${result.status}`,
      // The call also loads the model. glpk.js's own clock leaves that out, but counts whole milliseconds.
      milliseconds: Math.min(wholeCall, 1000 * time + 0.5),
      x: Float64Array.from(names, (name) => result.vars[name]),
      duals: rowLower.map((_, i) => result.dual?.[`r${i}`] ?? 0),
    };
  };
}
