import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { localPool, serveSolver, solveAsync } from "@mehrotra/batch";
import { MehrotraError, ModelError, math, model, ParseError, solve, sparseCholesky } from "mehrotra";
import { afterAll, describe, expect, test } from "vitest";
import { packing, tiny } from "./support/problems.js";
import { bundle, scratchFolder } from "./support/tools.js";

const folder = scratchFolder();

describe("the default stack in a worker", () => {
  test("gives the same solution and iterations as solve", async () => {
    const [there, here] = [[], []];
    const solution = await solveAsync(packing(30), { onProgress: (step) => there.push(step) });
    expect(solution).toEqual(solve(packing(30), { onIteration: (step) => here.push(step) }));
    expect(solution.status).toBe("optimal");
    expect(there).toEqual(here);
  });

  test("answers a model by name, and refuses a typo with a ModelError", async () => {
    const model = { maximize: { x: 3, y: 2 }, variables: { x: { max: 1 }, y: { max: 2 } } };
    expect(await solveAsync(model)).toMatchObject({ values: { x: expect.closeTo(1), y: expect.closeTo(2) } });
    const typo = { ...model, maximize: { z: 1 } };
    const error = await solveAsync(typo).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ModelError);
    expect(() => solve(typo)).toThrow(expect.objectContaining({ path: error.path, message: error.message }));
  });

  test("solves an algebraic model as it stood at the call, one objective after another", async () => {
    const plan = model();
    const [x, y] = plan.variables("v", 2, { max: 6 });
    plan.constraint("room", math`${x} + ${y} <= 10`);
    plan.maximize(x);
    const second = plan.maximize(y, { priority: 2 });
    const pending = solveAsync(plan);
    plan.setCoefficient(second, y, -1);
    const answer = await pending;
    expect([answer.vertex, ...answer.value([x, y])]).toEqual([true, expect.closeTo(6), expect.closeTo(4)]);
  });

  test.each(["dense", "sparse", "ldl", "parallel"])("takes the backend %s by name", async (kkt) => {
    const solution = await solveAsync(packing(20), { kkt, threads: kkt === "parallel" ? 2 : undefined });
    expect(solution.backend.name.toLowerCase()).toContain(kkt);
    expect(solution.objective).toBeCloseTo(solve(packing(20)).objective, 6);
  });

  test("keeps the class, code and message of a refusal", async () => {
    const bad = { ...tiny(4), cost: Float64Array.of(1, NaN) };
    const error = await solveAsync(bad).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MehrotraError);
    expect(error.code).toBe("invalid-problem");
    expect(() => solve(bad)).toThrow(error.message);
  });

  test.each([
    [{ kkt: "magic" }, /magic/],
    [{ kkt: sparseCholesky() }, /serveSolver/],
    [{ onIteration() {} }, /onProgress/],
    [{ threads: 2 }, /parallel/],
    [{ tolerence: 1e-6 }, /tolerence/],
    [{ signal: new AbortController() }, /AbortSignal/],
    [{ executor: Promise.resolve() }, /await/],
  ])("refuses the options %o", async (options, message) => {
    await expect(solveAsync(tiny(4), options)).rejects.toMatchObject({
      code: "invalid-option",
      message: expect.stringMatching(message),
    });
  });

  test("refuses what is not plain data", async () => {
    await expect(solveAsync({ ...tiny(4), name() {} })).rejects.toMatchObject({ code: "invalid-problem" });
  });

  test.each(["cjs", "esm"])("works re-bundled as %s, and lets the process end", (format) => {
    const file = bundle("one-solve", join(folder, format === "esm" ? "a.mjs" : "a.cjs"), { format, minify: true });
    // Shorter than the time after which an idle pool ends its workers.
    expect(execFileSync(process.execPath, [file], { encoding: "utf8", timeout: 25_000 })).toBe("11.0000\n");
  });
});

describe("a custom stack", () => {
  const file = bundle("custom-worker", join(folder, "worker.cjs"));
  const workers = [];
  const worker = () => workers[workers.push(new Worker(file)) - 1];
  const executor = localPool({ size: 1, worker });
  const named = (name) => ({ ...tiny(4), name });
  afterAll(() => executor.close());

  test("solves with the user's backend", async () => {
    const { backend, objective } = await solveAsync(tiny(4), { executor });
    expect(backend.name).toBe("custom");
    expect(objective).toBeCloseTo(9, 6);
  });

  test("is aborted inside a factorisation that never ends, and the next task runs", async () => {
    const controller = new AbortController();
    const onProgress = () => setTimeout(() => controller.abort("enough"), 30);
    const exited = once(workers.at(-1), "exit");
    const endless = solveAsync(named("spin"), { executor, signal: controller.signal, onProgress });
    const next = solveAsync(tiny(5), { executor });
    await expect(endless).rejects.toBe("enough");
    await exited;
    expect((await next).objective).toBeCloseTo(11, 6);
  });

  test("drops an aborted task that is waiting, without disturbing the worker", async () => {
    const [controller, started] = [new AbortController(), workers.length];
    const first = solveAsync(tiny(2), { executor });
    const second = solveAsync(named("spin"), { executor, signal: controller.signal });
    controller.abort();
    await expect(second).rejects.toMatchObject({ name: "AbortError" });
    await expect(solveAsync(tiny(2), { executor, signal: controller.signal })).rejects.toBe(controller.signal.reason);
    expect((await first).objective).toBeCloseTo(5, 6);
    expect(workers).toHaveLength(started);
  });

  test("fails only the task whose worker died", async () => {
    const [dead, next] = await Promise.allSettled([named("exit"), tiny(3)].map((p) => solveAsync(p, { executor })));
    expect(dead.reason).toMatchObject({ code: "worker-died", message: expect.stringContaining("code 7") });
    expect(next.value.objective).toBeCloseTo(7, 6);
  });

  test("does not keep a task behind an endless one when another worker comes free", async () => {
    const pool = localPool({ size: 2, worker });
    const endless = solveAsync(named("spin"), { executor: pool }).catch((error) => error.code);
    const rest = await Promise.all([1, 2, 3, 4].map((capacity) => solveAsync(tiny(capacity), { executor: pool })));
    expect(rest.map(({ objective }) => Math.round(objective))).toEqual([3, 5, 7, 9]);
    await pool.close();
    expect(await endless).toBe("closed");
  });

  test.each(["exit", "spin"])(
    "blames the right task when the next one's %s comes while the caller is busy",
    async (name) => {
      const begun = new Int32Array(new SharedArrayBuffer(4));
      const pool = localPool({ size: 1, worker: () => new Worker(file, { workerData: { begun } }) });
      await solveAsync(tiny(1), { executor: pool });
      const controller = new AbortController();
      const all = Promise.allSettled([
        solveAsync(tiny(2), { executor: pool }),
        solveAsync(named(name), { executor: pool, signal: controller.signal }),
        solveAsync(tiny(3), { executor: pool }),
      ]);
      // Lets the orders leave, but no reply arrive, until the worker is in the second task.
      for (let turn = 0; turn < 10; turn++) await null;
      expect(Atomics.wait(begun, 0, 0, 30_000)).not.toBe("timed-out");
      if (name === "spin") controller.abort();
      expect((await all).map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
      await pool.close();
    },
  );

  test("runs the tasks of an asynchronous stack one at a time", async () => {
    const answers = await Promise.all([1, 2, 3].map(() => solveAsync(named("await"), { executor })));
    expect(answers).toEqual([1, 1, 1]);
  });

  test("keeps subclasses, fields and causes", async () => {
    const fail = (name) => solveAsync(named(name), { executor }).catch((error) => error);
    const [range, parse] = [await fail("throw"), await fail("parse")];
    expect(range).toBeInstanceOf(RangeError);
    expect(range.cause).toBeInstanceOf(TypeError);
    expect(parse).toBeInstanceOf(ParseError);
    expect(parse).toMatchObject({ name: "ParseError", code: "parse-error", line: 3 });
  });

  test("rejects with what onProgress throws", async () => {
    const onProgress = () => {
      throw new Error("from the caller");
    };
    await expect(solveAsync(named("spin"), { executor, onProgress })).rejects.toThrow("from the caller");
  });

  test("rejects running, waiting and later tasks once closed", async () => {
    const pool = localPool({ size: 1, worker });
    const submit = () => solveAsync(named("spin"), { executor: pool }).catch((error) => error.code);
    const codes = [submit(), submit()];
    await pool.close();
    expect(await Promise.all([...codes, submit()])).toEqual(["closed", "closed", "closed"]);
  });

  test("reports a worker that cannot start", async () => {
    const pool = localPool({ worker: () => new Worker(join(folder, "absent.cjs")) });
    await expect(solveAsync(tiny(1), { executor: pool })).rejects.toThrow(/absent\.cjs/);
  });
});

test("misuse of the pool is named", () => {
  expect(() => localPool({ size: 0 })).toThrow(/size/);
  expect(() => localPool(2)).toThrow(/size: 4/);
  expect(() => localPool({ workers: 2 })).toThrow(/workers/);
  expect(() => serveSolver(solve)).toThrow(/in a worker/);
});
