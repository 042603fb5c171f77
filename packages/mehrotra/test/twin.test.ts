import { expect, test, vi } from "vitest";
import { plantedFor, randomTrial, toProblem } from "./random/trial.js";

function refuse() {
  throw new Error("refused");
}

test("the kernels give the same bits in Wasm and as TypeScript", async () => {
  const problems = Array.from({ length: 150 }, (_, seed) => toProblem(plantedFor(randomTrial(seed))));
  const solveAll = async () => {
    vi.resetModules();
    const { solve } = await import("mehrotra");
    return problems.map((problem, k) => solve(problem, { presolve: k % 2 === 0 }));
  };
  const inWasm = await solveAll();
  const refusal = vi.spyOn(WebAssembly, "Module").mockImplementation(refuse);
  const inTypeScript = await solveAll();
  expect(refusal).toHaveBeenCalled();
  refusal.mockRestore();
  expect(inTypeScript).toEqual(inWasm);
});
