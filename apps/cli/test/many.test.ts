import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { freePort, needs, startRedis } from "../../../tooling/testing/programs.js";
import { jsonLines, row, scattered, UNBOUNDED, workspace } from "./command.js";

test("--json gives a line a file in argument order, whichever ends first", async () => {
  const { run } = workspace({ "slow.lp": scattered(503), "unbounded.lp": UNBOUNDED });
  const { code, stdout, stderr } = await run(
    "solve slow.lp missing.lp overbooked.lp unbounded.lp bakery.lp --json -j 2",
  );
  expect(jsonLines(stdout)).toMatchObject([
    { file: "slow.lp", status: "optimal", objective: expect.closeTo(503 / 3, 4) },
    { file: "missing.lp", status: "error" },
    { file: "overbooked.lp", status: "infeasible" },
    { file: "unbounded.lp", status: "unbounded" },
    { file: "bakery.lp", values: { bread: expect.closeTo(20, 4) } },
  ]);
  expect(stderr).toContain("error: missing.lp: no such file");
  expect(stderr).toContain("[5/5]");
  expect(code).toBe(1);
});

test("the table has a row a file, and the exit code is the worst", async () => {
  const { code, stdout } = await workspace().run("solve overbooked.lp bakery.mps --kkt ldl");
  expect(row(stdout, "bakery.mps")).toEqual(["optimal", expect.closeTo(1100, 4), expect.any(Number), "ldl"]);
  expect(row(stdout, "overbooked.lp")[0]).toBe("infeasible");
  expect(stdout).toMatch(/2 files in .*: 1 infeasible, 1 optimal\n$/);
  expect(code).toBe(2);
});

test("a terminal gets a progress bar, which is cleared at the end", async () => {
  const { stderr } = await workspace().run("solve bakery.lp bakery.mps", {
    env: { TERM: "xterm", NODE_OPTIONS: "--import=data:text/javascript,process.stderr.isTTY=true" },
  });
  expect(stderr).toContain(`${"█".repeat(15)}${"░".repeat(15)} 1/2`);
  expect(stderr.endsWith("2/2\r\x1b[K")).toBe(true);
});

test("a worker serves the files sent through Redis, and stops when asked", async (context) => {
  const redis = await startRedis(needs("redis-server", context));
  onTestFinished(redis.stop);
  const { run, start } = workspace();
  const worker = start("worker --queue bakery --jobs 1", { env: { MEHROTRA_REDIS_URL: redis.url } });

  const files = "bakery.mps portfolio.lp overbooked.lp --json";
  const [queued, local] = await Promise.all([
    run(`solve ${files} --redis ${redis.url} --queue bakery`),
    run(`solve ${files}`),
  ]);
  expect(jsonLines(queued.stdout).map(({ status }) => status)).toEqual(["optimal", "optimal", "infeasible"]);
  expect(queued.stdout).toBe(local.stdout);

  worker.child.kill("SIGTERM");
  const { code, stderr } = await worker.ended;
  expect([code, stderr.match(/^job /gm)?.length]).toEqual([0, 3]);
});

/** Sends two files to a Redis that no worker serves, and returns once both jobs wait there. */
async function queueTwoFiles(context) {
  const server = await startRedis(needs("redis-server", context));
  const redis = new Redis(server.url);
  onTestFinished(async () => {
    redis.disconnect();
    await server.stop();
  });
  const waiting = () => redis.llen("bull:mehrotra:wait");
  const { child, ended } = workspace().start(`solve bakery.mps bakery.lp --redis ${server.url}`);
  await expect.poll(waiting, { timeout: 60_000 }).toBe(2);
  return { redis, waiting, child, ended };
}

test("Ctrl-C withdraws the jobs that no worker has taken", async (context) => {
  const { waiting, child, ended } = await queueTwoFiles(context);
  child.kill("SIGINT");
  expect(await ended).toMatchObject({ signal: "SIGINT", stderr: "" });
  expect(await waiting()).toBe(0);
});

test("jobs that Redis loses are not blamed on the input", async (context) => {
  const { redis, ended } = await queueTwoFiles(context);
  await redis.flushall();
  expect(await ended).toMatchObject({ code: 5, stderr: expect.stringContaining("no longer in Redis") });
});

test("an empty MEHROTRA_REDIS_URL means a local solve", async () => {
  const { code, stdout } = await workspace().run("solve bakery.lp", { env: { MEHROTRA_REDIS_URL: "" } });
  expect([code, row(stdout, "Objective")]).toEqual([0, [1100]]);
});

test.each(["solve bakery.mps", "worker"])("%s fails on an unreachable Redis, and hides the password", async (line) => {
  const port = await freePort();
  const { code, stderr } = await workspace().run(`${line} --redis redis://:secret@127.0.0.1:${port}`);
  expect(stderr).toMatch(new RegExp(`^error: .*127.0.0.1:${port}.*\\n$`));
  expect(stderr).not.toContain("secret");
  expect(code).toBe(5);
});
