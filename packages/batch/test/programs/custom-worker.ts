// A user's own stack, which misbehaves as the problem's name tells it to.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { serveSolver } from "@mehrotra/batch";
import { createSolver, denseCholesky, type KKTBackend, readProblem } from "mehrotra";

const sleep = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
let solves = 0;

function onFactor(act: () => void): KKTBackend {
  return {
    name: "custom",
    create(matrices) {
      const solver = denseCholesky().create(matrices);
      let factors = 0;
      return {
        factor(p, d) {
          if (++factors === 3) act();
          return solver.factor(p, d);
        },
        solve: (rhs, out, tolerance) => solver.solve(rhs, out, tolerance),
      };
    },
  };
}

let awaiting = 0;

async function countOverlap() {
  awaiting++;
  await new Promise((resolve) => setTimeout(resolve, 20));
  return awaiting--;
}

serveSolver((problem, options) => {
  if (problem.name === "await") return countOverlap();
  if (problem.name && workerData?.begun) {
    Atomics.store(workerData.begun, 0, 1);
    Atomics.notify(workerData.begun, 0);
  }
  if (problem.name === "throw") throw new RangeError("out of range", { cause: new TypeError("the cause") });
  if (problem.name === "parse") readProblem("NAME\nROWS\n Z oops\nENDATA\n");
  const doomed = ++solves === workerData?.hangInSolve;
  const kkt = onFactor(() => {
    if (problem.name === "exit" || workerData?.exit) process.exit(7);
    if (problem.name === "slow") sleep(2500);
    if (doomed) writeSync(1, "mid-solve\n");
    while (doomed || problem.name === "spin");
  });
  return createSolver({ kkt }).solve(problem, options);
});
