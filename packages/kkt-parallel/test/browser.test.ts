import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, test } from "vitest";
import { needs } from "../../../tooling/testing/programs.js";
import { randomSystem, solveWith } from "../../linalg/test/systems.js";
import { workerParallel } from "../src/index.js";

const shape = { rows: 500, columns: 800, perColumn: 4 };
const isolated = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
const policies = {
  isolated,
  plain: {},
  "no-wasm": { ...isolated, "Content-Security-Policy": "script-src 'self'; worker-src 'self' blob:" },
  "no-blobs": { ...isolated, "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'" },
};

// Runs as a page's script and as a worker. Where a job is sent out, it waits to see a worker claim a task.
const program = `
  import { workerParallel } from "../src/index.js";
  import { NEXT } from "../src/job.js";
  import { randomSystem, solveWith } from "../../linalg/test/systems.js";
  async function run() {
    let board;
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      board = message.job?.board;
      send.call(this, message, ...rest);
    };
    let helped = false;
    const checkpoint = () => {
      const until = performance.now() + 20000;
      while (board && !helped && performance.now() < until) helped = Atomics.load(board, NEXT) > 1;
    };
    const system = randomSystem(${JSON.stringify(shape)});
    const backend = await workerParallel({ threads: 3, minFlops: 0 });
    const solver = backend.create(system, { checkpoint });
    const solution = [...solveWith(solver, system)];
    const { reason } = solver.info;
    await backend.close();
    return { solution, reason, helped };
  }
  if (globalThis.document) globalThis.run = run;
  else run().then(postMessage, (error) => postMessage({ reason: String(error) }));`;

function inWorker() {
  return new Promise((resolve, reject) => {
    Object.assign(new Worker("program.js"), { onmessage: ({ data }) => resolve(data), onerror: reject });
  });
}

test("in Chromium, threads work where they may, and one thread gives the same bits and says why", async (context) => {
  const executablePath = needs("chromium", context);
  const { outputFiles } = await build({
    stdin: { contents: program, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    tsconfig: fileURLToPath(new URL("../../../tsconfig.json", import.meta.url)),
    bundle: true,
    write: false,
  });
  const server = createServer(({ url }, response) => {
    const [, policy, file] = url.split("/");
    response.writeHead(200, { ...policies[policy], "Content-Type": file ? "text/javascript" : "text/html" });
    response.end(file ? outputFiles[0].text : '<script src="program.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  context.onTestFinished(() => void server.close());
  const browser = await chromium.launch({ executablePath });
  context.onTestFinished(() => browser.close());
  const page = await browser.newPage();

  const system = randomSystem(shape);
  const solution = [...solveWith((await workerParallel({ threads: 1 })).create(system), system)];
  const onPage = () => globalThis.run();
  for (const [policy, place, reason] of [
    ["isolated", inWorker, "on 3 threads"],
    ["isolated", onPage, "main thread cannot wait"],
    ["plain", onPage, "not cross-origin isolated"],
    ["plain", inWorker, "not cross-origin isolated"],
    ["no-wasm", inWorker, "WebAssembly or shared memory for it was refused"],
    ["no-blobs", inWorker, "a worker could not start"],
  ]) {
    await page.goto(`http://127.0.0.1:${server.address().port}/${policy}/`);
    const helped = reason === "on 3 threads";
    expect(await page.evaluate(place)).toEqual({ solution, reason: expect.stringContaining(reason), helped });
  }
});
