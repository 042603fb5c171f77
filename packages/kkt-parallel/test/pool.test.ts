import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { randomSystem, residual, solveWith } from "../../linalg/test/systems.js";
import { workerParallel } from "../src/index.js";
import { NEXT } from "../src/job.js";

const system = randomSystem({ rows: 500, columns: 800, perColumn: 4 });
const serial = await workerParallel({ threads: 1 });
const expected = solveWith(serial.create(system), system);

/** A pool, and Node's handles on its workers. */
async function openPool(options) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on("worker", note);
  const backend = await workerParallel({ minFlops: 0, ...options });
  process.off("worker", note);
  return { backend, workers, [Symbol.asyncDispose]: backend.close };
}

function sleep(milliseconds) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Takes chance out of who does what. Jobs are kept back until the calling thread, holding the first task, reaches
 * `checkpoint`. It stays there until a worker has claimed a task too, and then calls `meanwhile`.
 */
function direct({ edit = (job) => job, meanwhile = () => {} } = {}) {
  const { postMessage } = Worker.prototype;
  const kept = [];
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.job) kept.push([this, message.job]);
    else postMessage.call(this, message, ...rest);
  };
  const director = {
    sharedRounds: 0,
    checkpoint() {
      if (kept.length === 0) return;
      const [[, { board }]] = kept;
      for (const [worker, job] of kept.splice(0)) postMessage.call(worker, { job: edit(job) });
      for (let naps = 0; Atomics.load(board, NEXT) < 2 && naps < 30_000; naps++) sleep(1);
      if (Atomics.load(board, NEXT) >= 2) director.sharedRounds++;
      meanwhile();
    },
    [Symbol.dispose]: () => Object.assign(Worker.prototype, { postMessage }),
  };
  return director;
}

describe.each(["normal", "augmented"])("%s form", (form) => {
  test.each([2, 5])("gives the bits of one thread on %d, with the workers at work", async (threads) => {
    const alone = solveWith((await workerParallel({ threads: 1, form })).create(system), system);
    expect(residual(system, alone)).toBeLessThan(1e-10);
    using director = direct();
    await using backend = await workerParallel({ threads, form, minFlops: 0 });
    const solver = backend.create(system, director);
    for (let round = 0; round < 3; round++) expect(solveWith(solver, system)).toEqual(alone);
    expect(solver.info.reason).toContain(`on ${threads} threads`);
    expect(director.sharedRounds).toBe(3);
  });
});

test("one pool serves several live solvers", async () => {
  await using backend = await workerParallel({ threads: 2, minFlops: 0 });
  const systems = [1, 2, 3].map((seed) => randomSystem({ seed, rows: 100 * seed, columns: 400 }));
  const solvers = systems.map((each) => backend.create(each));
  for (const k of [0, 1, 2, 1, 0]) expect(residual(systems[k], solveWith(solvers[k], systems[k]))).toBeLessThan(1e-10);
});

test("a small problem stays on one thread", async () => {
  await using backend = await workerParallel({ threads: 2, minFlops: 1e6 });
  expect(backend.create(randomSystem({ rows: 20, columns: 30 })).info.reason).toContain("too small to share");
  expect(backend.create(system).info.reason).toContain("on 2 threads");
});

test("escalates from the normal equations to the augmented system", async () => {
  await using backend = await workerParallel({ threads: 2, minFlops: 0 });
  const solver = backend.create(system);
  expect(solver.info.reason).toContain("normal equations");
  expect(solver.escalate()).toBe(true);
  expect(residual(system, solveWith(solver, system))).toBeLessThan(1e-10);
  expect(solver.info.reason).toContain("augmented system on 2 threads");
  expect(solver.escalate()).toBe(false);
});

test("a worker killed in the middle of a task costs time, not the answer", async () => {
  let killed = null;
  using director = direct({
    meanwhile() {
      // The worker cannot get past the task that this thread holds, so it ends up waiting with a task of its own.
      sleep(200);
      killed = pool.workers[0].terminate();
      sleep(100);
    },
  });
  await using pool = await openPool({ threads: 2 });
  const solver = pool.backend.create(system, director);
  expect(solveWith(solver, system)).toEqual(expected);
  expect(solver.info.reason).toContain("on one thread, as a worker stopped answering");
  await killed;
  expect(pool.backend.threads).toBe(1);
  expect(solveWith(pool.backend.create(system), system)).toEqual(expected);
});

test("a worker that throws costs time, not the answer, and serves the next solve", async () => {
  let broken = true;
  using director = direct({ edit: (job) => (broken ? { ...job, factor: 2 ** 31 } : job) });
  await using backend = await workerParallel({ threads: 2, minFlops: 0 });
  const solver = backend.create(system, director);
  expect(solveWith(solver, system)).toEqual(expected);
  expect(solver.info.reason).toContain("a worker failed");
  broken = false;
  const next = backend.create(system, director);
  expect(solveWith(next, system)).toEqual(expected);
  expect(next.info.reason).toContain("on 2 threads");
});

test("a worker that died unnoticed between factorisations is not missed", async () => {
  await using pool = await openPool({ threads: 3 });
  const solver = pool.backend.create(system);
  const killed = pool.workers[0].terminate();
  expect(solveWith(solver, system)).toEqual(expected);
  await killed;
  expect(solver.info.reason).toContain("on 2 threads");
});

test("an error from a checkpoint gets through, and the solver can go on", async () => {
  let expired = true;
  using director = direct({
    meanwhile() {
      if (expired) throw new Error("out of time");
    },
  });
  await using backend = await workerParallel({ threads: 2, minFlops: 0, form: "normal" });
  const solver = backend.create(system, director);
  expect(() => solver.factor(system.p, system.d)).toThrow("out of time");
  expired = false;
  expect(solveWith(solver, system)).toEqual(expected);
});

test("closing ends the workers, and live solvers carry on alone", async () => {
  const { backend, workers } = await openPool({ threads: 3 });
  const solver = backend.create(system);
  await Promise.all([backend.close(), backend.close(), ...workers.map((worker) => once(worker, "exit"))]);
  expect(workers).toHaveLength(2);
  expect(solveWith(solver, system)).toEqual(expected);
  expect(solver.info.reason).toContain("the pool is closed");
});

test("an open pool lets the process end", async () => {
  const contents = `
    import { workerParallel } from "../src/index.js";
    import { randomSystem, solveWith } from "../../linalg/test/systems.js";
    const system = randomSystem({ rows: 200, columns: 300 });
    const solver = (await workerParallel({ threads: 2, minFlops: 0 })).create(system);
    solveWith(solver, system);
    console.log(solver.info.reason);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    tsconfig: fileURLToPath(new URL("../../../tsconfig.json", import.meta.url)),
    bundle: true,
    format: "esm",
    write: false,
  });
  const options = { input: outputFiles[0].text, timeout: 60_000, encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toContain("on 2 threads");
});

test.each([{ threads: 0 }, { threads: 1.5 }, { threads: "2" }, { form: "dense" }, { minFlops: -1 }, { thread: 2 }, 4])(
  "refuses the options %j",
  (options) => expect(workerParallel(options)).rejects.toMatchObject({ code: "invalid-option" }),
);
