import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { Worker } from "node:worker_threads";
import { solveAsync, solveMany } from "@mehrotra/batch";
import { queueExecutor, serveQueue } from "@mehrotra/batch/bullmq";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { createProblem, MehrotraError, solve } from "mehrotra";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { freePort, needs, startRedis } from "../../../tooling/testing/programs.js";
import { seal, unseal } from "../src/queue/job.js";
import { collect, conic, packing, tiny } from "./support/problems.js";
import { kill, printed } from "./support/processes.js";
import { bundle, fromPackage, scratchFolder, storedJob } from "./support/tools.js";

const folder = scratchFolder();
const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const named = (name) => ({ ...tiny(4), name });

async function closing(opening) {
  const resource = await opening;
  onTestFinished(() => resource.close());
  return resource;
}

async function expectRefusal(url, code, message) {
  for (const error of await Promise.all([queueExecutor, serveQueue].map((open) => open({ url }).catch((e) => e)))) {
    expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain("hunter2");
  }
}

describe("without Redis", () => {
  test("a closed port is named, and the password is not", async () => {
    const port = await freePort();
    await expectRefusal(`redis://user:hunter2@127.0.0.1:${port}`, "redis-unreachable", `${port}.*ECONNREFUSED`);
  });

  test("a server that never answers is given up on", async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
    await once(silent, "listening");
    onTestFinished(() => silent.close());
    await expectRefusal(`redis://:hunter2@127.0.0.1:${silent.address().port}`, "redis-unreachable", /no answer/);
  });

  test.each(["rediss://", "REDISS://", "Rediss://", " rediss://", "redi\tss://"])(
    "%j speaks TLS from its first byte",
    async (scheme) => {
      const openings = [];
      const server = createServer((socket) =>
        socket.once("data", (bytes) => openings.push(bytes[0]) && socket.destroy()),
      );
      await once(server.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => server.close());
      const address = `${scheme}:hunter2@127.0.0.1:${server.address().port}`;
      for (const url of [address, `${address}?tls=`]) await expectRefusal(url, "redis-unreachable", /127.0.0.1/);
      const HANDSHAKE = 22;
      expect(openings).toEqual([HANDSHAKE, HANDSHAKE, HANDSHAKE, HANDSHAKE]);
    },
  );

  test.each([undefined, "", "hunter2", "redis://:hunter2@"])("%j is no address", (url) =>
    expectRefusal(url, "invalid-option", /redis:\/\//),
  );
});

describe("with Redis", () => {
  const workerFile = bundle("custom-worker", join(folder, "worker.cjs"));
  const worker = () => new Worker(workerFile);
  let redis: Awaited<ReturnType<typeof startRedis>>;
  let admin: Redis;
  beforeEach(async (context) => {
    redis = await startRedis(needs("redis-server", context));
    admin = new Redis(redis.url, { retryStrategy: () => null });
    // Registered first, so that it runs after the test's own clean-up.
    onTestFinished(async () => {
      admin.disconnect();
      await redis.stop();
    });
  });

  const inspector = (queue) => closing(new Queue(queue, { connection: admin }));
  const jobsIn = async (queue) => Object.values(await queue.getJobCounts()).reduce((a, b) => a + b);

  async function setUp(queue, options = {}) {
    const reports = [];
    const onJob = (report) => reports.push(report);
    await closing(serveQueue({ url: redis.url, queue, concurrency: 1, onJob, ...options }));
    return { reports, executor: await closing(queueExecutor({ url: options.url ?? redis.url, queue })) };
  }

  const program = bundle("queue-server", join(folder, "server.cjs"));
  /** A server of the queue "sweep" in a process of its own. */
  function start(...args) {
    const env = { ...process.env, NODE_PATH: fromPackage("node_modules") };
    const child = spawn(process.execPath, [program, redis.url, "sweep", ...args], { env });
    onTestFinished(() => kill(child));
    return child;
  }

  /** Of what a job leaves in Redis, by the id that its keys hold. */
  const keysOfJobs = async () => (await admin.keys("*")).filter((key) => /[\da-f]{8}-/.test(key));

  test("cones and quadratic rows are solved in the server's workers", async () => {
    const { executor } = await setUp("cones");
    const solution = await solveAsync(conic(), { executor });
    expect(solution.objective).toBeCloseTo(Math.hypot(3, 13 / 3), 7);
    expect(solution).toEqual(solve(conic()));
  });

  test("200 jobs on two processes, one killed mid-solve, each give the local result once", async () => {
    const [victim, survivor] = [start(workerFile), start()];
    await Promise.all([printed(victim, "serving"), printed(survivor, "serving")]);
    const killed = printed(victim, "mid-solve").then(() => kill(victim));

    const problems = Array.from({ length: 200 }, (_, index) => packing(8, index + 1));
    const executor = await closing(queueExecutor({ url: redis.url, queue: "sweep" }));
    const outcomes = await collect(solveMany(problems, { executor }));
    await killed;
    expect(outcomes).toEqual(problems.map((problem, index) => ({ index, solution: solve(problem) })));
    await executor.close();
    expect(await jobsIn(await inspector("sweep"))).toBe(0);
  });

  test("progress and refusals cross the queue, and a refusal is not retried", async () => {
    const { executor, reports } = await setUp("plain");
    const [there, here] = [[], []];
    await solveAsync(packing(10), { executor, onProgress: (step) => there.push(step) });
    solve(packing(10), { onIteration: (step) => here.push(step) });
    expect(there).toEqual(here);

    const error = await solveAsync({ ...tiny(1), cost: Float64Array.of(1) }, { executor }).catch((e) => e);
    expect(error).toBeInstanceOf(MehrotraError);
    expect(error.code).toBe("invalid-problem");
    expect(reports.map(({ status }) => status)).toEqual(["optimal", "error"]);
  });

  test.each(["problem", "model"])("a %s that was queued in version 1 gets its answer in that version", async (name) => {
    await setUp("old");
    const queue = await inspector("old");
    const { id } = await queue.add("solve", storedJob(name).data);
    await eventually(() => queue.getJobState(id)).toBe("completed");
    const { returnvalue } = await queue.getJob(id);
    const answer = unseal(returnvalue);
    expect([returnvalue.version, answer.objective]).toEqual([1, expect.closeTo(9, 6)]);
    expect(Object.keys(answer)).toEqual(expect.arrayContaining(Object.keys(unseal(storedJob(name).returnvalue))));
  });

  test("a job of another version fails, and serving goes on", async () => {
    const { executor } = await setUp("foreign");
    const queue = await inspector("foreign");
    const { id } = await queue.add("solve", { version: 99 });
    expect((await solveAsync(tiny(4), { executor })).objective).toBeCloseTo(9, 6);
    expect((await queue.getJob(id)).failedReason).toContain("version 99");
  });

  test("a solve that outlasts its lock keeps it", async () => {
    const errors = [];
    const options = { worker, concurrency: 2, lockDuration: 800, onError: (error) => errors.push(error) };
    const { executor, reports } = await setUp("long", options);
    expect((await solveAsync(named("slow"), { executor })).objective).toBeCloseTo(9, 6);
    expect(reports).toHaveLength(1);
    expect(errors).toEqual([]);
  });

  test("BullMQ retries a job whose thread died", async () => {
    let started = 0;
    const { executor, reports } = await setUp("retry", {
      worker: () => new Worker(workerFile, { workerData: { exit: started++ === 0 } }),
    });
    expect((await solveAsync(tiny(4), { executor })).objective).toBeCloseTo(9, 6);
    expect(reports.map(({ status }) => status)).toEqual(["error", "optimal"]);
  });

  test("an abort stops the running job and withdraws the waiting one", async () => {
    const { executor, reports } = await setUp("abort", { worker });
    const controller = new AbortController();
    const options = { executor, signal: controller.signal, onProgress: () => controller.abort("enough") };
    await expect(collect(solveMany([named("spin"), named("spin")], options))).rejects.toBe("enough");
    expect((await solveAsync(tiny(4), { executor })).objective).toBeCloseTo(9, 6);
    expect(reports.map(({ status }) => status)).toEqual(["error", "optimal"]);
    await eventually(keysOfJobs).toEqual([]);
    expect(await jobsIn(await inspector("abort"))).toBe(0);
  });

  test("a job withdrawn as it finishes is removed too", async () => {
    const controller = new AbortController();
    const { executor } = await setUp("late", { onJob: () => controller.abort("late") });
    await expect(solveAsync(tiny(4), { executor, signal: controller.signal })).rejects.toBe("late");
    await eventually(keysOfJobs).toEqual([]);
  });

  test("a withdrawn job whose server has died expires", async () => {
    const executor = await closing(queueExecutor({ url: redis.url, queue: "sweep" }));
    const server = start(workerFile);
    const outcome = solveAsync(tiny(4), { executor }).catch((error) => error.code);
    await printed(server, "mid-solve");
    await kill(server);
    await executor.close();
    expect(await outcome).toBe("closed");
    const lives = await Promise.all((await keysOfJobs()).map((key) => admin.pttl(key)));
    expect(lives.length).toBeGreaterThan(0);
    expect(lives).not.toContain(-1);
  });

  describe("large answers", () => {
    const wide = createProblem({ cost: new Array(30_000).fill(1) });
    const streamBytes = async () => JSON.stringify(await admin.xrange("bull:large:events", "-", "+")).length;

    test("leave the stream of events once they are read", async () => {
      const { executor } = await setUp("large");
      for (let k = 0; k < 3; k++) expect((await solveAsync(wide, { executor })).x).toHaveLength(30_000);
      await executor.close();
      expect(await streamBytes()).toBeLessThan(10_000);
    });

    test("are trimmed from it by size when nobody reads them", async () => {
      await setUp("large");
      const queue = await inspector("large");
      for (let k = 0; k < 20; k++) await queue.add("solve", seal({ input: wide, options: {}, watched: false }));
      await eventually(() => queue.getCompletedCount()).toBe(20);
      expect(await streamBytes()).toBeLessThan(6e6);
    });
  });

  test("a closing server delivers the job under way", async () => {
    const server = await serveQueue({ url: redis.url, worker, concurrency: 1 });
    const executor = await closing(queueExecutor({ url: redis.url }));
    let closed: Promise<void> | undefined;
    const { objective } = await solveAsync(named("slow"), { executor, onProgress: () => (closed ??= server.close()) });
    await closed;
    expect(objective).toBeCloseTo(9, 6);
  });

  test.each(["stop", "freeze"])("a closing server's process ends when Redis does %s", async (fault) => {
    const executor = await closing(queueExecutor({ url: redis.url, queue: "sweep", patience: 1 }));
    const server = start(workerFile);
    const outcome = solveAsync(tiny(4), { executor }).catch((error) => error.code);
    await printed(server, "mid-solve");
    const [closed, ended] = [printed(server, "closed"), once(server, "exit")];
    server.kill("SIGTERM");
    await printed(server, "closing");
    await redis[fault]();
    // The driver alone would notice a frozen server after 30 s.
    const late = sleep(20_000, "still waiting", { ref: false });
    expect(await Promise.race([outcome, late])).toBe("redis-unreachable");
    expect(await Promise.race([closed.then(() => ended), late])).toEqual([0, null]);
  });

  test("a password is used, and a wrong one is reported without being shown", async () => {
    await admin.config("SET", "requirepass", "open/sesame");
    const withPassword = (password) => redis.url.replace("//", `//:${password}@`);
    await expectRefusal(withPassword("hunter2"), "redis-unreachable", /WRONGPASS/);
    const { executor } = await setUp("locked", { url: withPassword("open%2Fsesame") });
    expect((await solveAsync(tiny(4), { executor })).objective).toBeCloseTo(9, 6);
  });

  test("dropped connections are made again", async () => {
    const { executor } = await setUp("dropped");
    await solveAsync(tiny(1), { executor });
    await admin.client("KILL", "TYPE", "normal");
    expect((await solveAsync(tiny(4), { executor })).objective).toBeCloseTo(9, 6);
  });

  test("a Redis that loses a job, or goes away, leaves no caller waiting", async () => {
    const executor = await closing(queueExecutor({ url: redis.url, patience: 1 }));
    await setUp("closed-during-the-outage");
    const submit = () => solveAsync(tiny(4), { executor }).catch((error) => error.code);
    const [lost, queue] = [submit(), await inspector("mehrotra")];
    await eventually(() => jobsIn(queue)).toBe(1);
    await admin.flushall();
    expect(await lost).toBe("job-failed");
    await redis.stop();
    expect(await submit()).toBe("redis-unreachable");
  });
});
