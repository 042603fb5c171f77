import { readFileSync } from "node:fs";
import { augmentedLdl, denseCholesky, MehrotraError, readProblem, solve, verify } from "mehrotra";
import { describe, expect, it } from "vitest";

const read = (file: string) => readFileSync(new URL(`./fixtures/small/${file}`, import.meta.url));
const expected: Record<string, { status: string; objective?: number }> = JSON.parse(read("expected.json").toString());

describe.each([
  ["by default", {}],
  ["without presolve", { presolve: false }],
  ["on the augmented system", { presolve: false, kkt: augmentedLdl() }],
  ["on the dense backend", { presolve: false, kkt: denseCholesky() }],
])("the small cases, %s", (_, options) => {
  it.each(Object.entries(expected))("%s", (file, { status, objective }) => {
    const attempt = () => {
      const { problem } = readProblem(read(file));
      return { problem, solution: solve(problem, { ...options, relaxIntegers: true }) };
    };
    if (status === "error") return expect(attempt).toThrow(MehrotraError);

    const { problem, solution } = attempt();
    expect(solution.status).toBe(status);
    expect(verify(problem, solution).valid).toBe(true);
    if (objective !== undefined) {
      expect(Math.abs(solution.objective - objective)).toBeLessThan(1e-7 * Math.max(1, Math.abs(objective)));
    }
  });
});
