import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { needs } from "../../../tooling/testing/programs.js";
import { bundle, scratchFolder } from "./support/tools.js";

const HEADERS = {
  "/isolated": { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
  "/no-workers": { "Content-Security-Policy": "worker-src 'none'" },
};

describe("in Chromium", () => {
  const script = readFileSync(bundle("page", join(scratchFolder(), "page.js"), { platform: "browser", format: "esm" }));
  const server = createServer(({ url }, response) => {
    if (url === "/page.js") return response.writeHead(200, { "Content-Type": "text/javascript" }).end(script);
    response.writeHead(200, { "Content-Type": "text/html", ...HEADERS[url] });
    response.end('<button>Stop</button><script type="module" src="/page.js"></script>');
  });
  let browser: Browser;
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
  });
  beforeEach(async (context) => {
    browser ??= await chromium.launch({ executablePath: needs("chromium", context) });
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function open(path) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
    return page;
  }

  test("the page answers a click during a long solve, and the click aborts it", async () => {
    const page = await open("/");
    await page.evaluate(`new Promise((onProgress) => {
      const controller = new AbortController();
      document.querySelector("button").onclick = () => controller.abort();
      window.outcome = solveAsync(packing(2000), { signal: controller.signal, onProgress })
        .then(({ status }) => status, ({ name }) => name);
    })`);
    await page.click("button");
    expect(await page.evaluate("outcome")).toBe("AbortError");
    expect(await page.evaluate("solveAsync(tiny(4)).then(({ objective }) => objective)")).toBeCloseTo(9, 6);
  });

  test("solveMany gives answers, and errors of the right class", async () => {
    const page = await open("/");
    const outcomes = await page.evaluate(`collect(solveMany([tiny(1), {}, tiny(2)])).then((all) =>
      all.map(({ solution, error }) => error ? error instanceof MehrotraError : Math.round(solution.objective)))`);
    expect(outcomes).toEqual([3, true, 5]);
  });

  test("the parallel backend starts its threads from inside the worker", async () => {
    const page = await open("/isolated");
    const { backend, objective } = await page.evaluate('solveAsync(packing(600), { kkt: "parallel", threads: 2 })');
    expect(backend.reason).toMatch(/2 threads/);
    expect(objective).toBeCloseTo(await page.evaluate("solve(packing(600)).objective"), 5);
  });

  test("a policy that forbids workers gives an error, not a hang", async () => {
    const page = await open("/no-workers");
    expect(await page.evaluate("solveAsync(tiny(1)).catch(({ message }) => message)")).toMatch(/worker-src/);
  });
});
