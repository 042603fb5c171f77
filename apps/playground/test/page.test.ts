import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, afterEach, beforeEach, expect, test } from "vitest";
import { needs } from "../../../tooling/testing/programs.js";

const outDir = mkdtempSync(join(tmpdir(), "mehrotra-playground-"));
const config = { root: fileURLToPath(new URL("..", import.meta.url)), logLevel: "error", build: { outDir } } as const;
const servers: PreviewServer[] = [];
let browser: Browser;
let page: Page;
let trouble: string[] = [];

const address = (server) => server.resolvedUrls.local[0];
const eventually = (read) => expect.poll(read, { timeout: 60_000 });
const status = (title) => eventually(() => page.textContent("#status h2")).toBe(title);
const tab = (name) => page.getByRole("tab", { name }).click();
const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
const editor = () => page.getByRole("textbox", { name: "Model text" });
const example = async (name) =>
  page.selectOption("#models", await page.getAttribute(`option[value^="${name}"]`, "value"));
const rows = (table) =>
  page
    .locator(`table[aria-label="${table}"] tbody tr`)
    .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));

const values = async () => (await rows("Variables")).map((row) => row.slice(0, 2).join());
const lines = (selector) => page.locator(selector).allTextContents();

async function drop(name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(file.bytes)], file.name));
      return transfer;
    },
    { name, bytes: [...bytes] },
  );
  await editor().dispatchEvent("drop", { dataTransfer });
}

beforeEach(async (context) => {
  if (!browser) {
    const executablePath = needs("chromium", context);
    await build(config);
    servers.push(await preview({ ...config, preview: { port: 0 } }));
    // Under a sub-path and without the isolation headers, as a plain static host would serve it.
    servers.push(await preview({ ...config, configFile: false, base: "/x/", preview: { host: "127.0.0.1", port: 0 } }));
    browser = await chromium.launch({ executablePath });
  }
  trouble = [];
  page = await browser.newPage();
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on(
    "request",
    (request) => /^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(request.url()) || trouble.push(request.url()),
  );
  await page.goto(address(servers[0]));
  await status("Optimal");
});

afterEach(async () => {
  await page?.close();
  expect(trouble).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  await Promise.all(servers.map((server) => server.close()));
  rmSync(outDir, { recursive: true });
});

test("the first example is solved by name, downloaded, and plotted from the keyboard at phone width", async () => {
  // Timber and joinery bind: 2c + 6t = 270 and 3c + 4t = 230; their duals solve 2u + 3v = 30 and 6u + 4v = 50.
  expect((await rows("Variables")).map((row) => row.slice(0, 2).join())).toEqual(["chairs,30", "tables,35"]);
  expect((await rows("Constraints")).map((row) => Number(row[2]))).toEqual(
    [3, 8, 0, 0].map((y) => expect.closeTo(y, 5)),
  );
  const saved = async (format) => {
    const [download] = await Promise.all([page.waitForEvent("download"), press(`Download ${format}`)]);
    return readFileSync(await download.path(), "utf8");
  };
  expect(JSON.parse(await saved("JSON")).values.tables).toBeCloseTo(35, 5);
  expect(await saved("CSV")).toContain("joinery");

  await page.setViewportSize({ width: 360, height: 740 });
  expect(await page.$eval(".cm-scroller", (text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await page.getByRole("tab", { name: "Solution" }).focus();
  for (const plot of [/residuals and gap/, /feasible region/, /minimum degree/, /each backend/]) {
    await page.keyboard.press("ArrowRight");
    await page.getByRole("img", { name: plot }).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
  await tab("Geometry");
  await page.getByRole("slider").press("ArrowRight");
  expect(await page.textContent("#panel h3")).toMatch(/^Iteration 2 of/);
});

test("an error points at its line, and edited text survives other models and a reload", async () => {
  const text = "Minimize\n cost: x\nSubject To\n low: x >= >= 2\nEnd";
  await editor().fill(text);
  await page.keyboard.press("Control+Enter");
  await status("Cannot read the model");
  expect(await page.textContent(".cm-line:has(.cm-lintRange-error)")).toBe(" low: x >= >= 2");
  await press("Go to line 4");
  await page.keyboard.press("Delete");
  await page.keyboard.press("Delete");

  await example("Overbooked");
  await status("Infeasible");
  const conflict = (await rows("Conflicting constraints")).map(([name]) => name);
  expect(conflict).toEqual(expect.arrayContaining(["hours", "chair_orders", "tables"]));
  await page.reload();
  await page.selectOption("#models", { index: 0 });
  await eventually(() => rows("Variables")).toEqual([["x", "2", "0", "0", "∞"]]);

  await press("New");
  await status("Ready");
});

test("a dropped, gzipped file is solved, and its names stay text", async () => {
  const name = "<b>bold</b>";
  const model = { maximize: { [name]: 1 }, variables: { [name]: { max: 7 }, y: { max: 1 } } };
  await drop("<b>file.json.gz", gzipSync(JSON.stringify(model)));
  await eventually(async () => (await rows("Variables"))[0]?.slice(0, 2)).toEqual([name, "7"]);
  await tab("Geometry");
  expect(await page.getByRole("img", { name: /feasible region/ }).textContent()).toContain(name);
  expect(await page.locator("b").count()).toBe(0);
});

test("a guessed encoding is reported, and integers are kept to until they are relaxed", async () => {
  await drop("old.lp", Buffer.from("Maximize\n café\nSubject To\n 2 café <= 3\nGeneral\n café\nEnd\n", "latin1"));
  await eventually(async () => (await rows("Variables"))[0]?.slice(0, 2)).toEqual(["café", "1"]);
  expect(await page.textContent("#notice")).toMatch(/^old\.lp: .*Windows-1252/);
  await page.getByLabel("Relax integers").check();
  await eventually(async () => (await rows("Variables"))[0]?.slice(0, 2)).toEqual(["café", "1.5"]);
});

test("a small LP gets a vertex until that is turned off, and Vertex does not stand in the way of a QP", async () => {
  const atZero = async () => (await rows("Variables")).map((row) => [row[0], row[1] === "0"]);
  await page.getByLabel("Presolve").uncheck();
  await drop("tie.lp", Buffer.from("max a + b st a + b <= 1 end"));
  await eventually(async () => (await rows("Variables")).map((row) => row[1]).sort()).toEqual(["0", "1"]);
  await page.getByLabel("Vertex").uncheck();
  await eventually(atZero).toEqual([
    ["a", false],
    ["b", false],
  ]);

  await page.getByLabel("Vertex").check();
  await example("Nearest point");
  // The foot of the perpendicular from (5, 4) to x + y = 6.
  await eventually(async () => (await rows("Variables")).map((row) => row.slice(0, 2).join())).toEqual([
    "x,3.5",
    "y,2.5",
  ]);
  await page.getByLabel("Vertex").waitFor({ state: "hidden" });
});

test("a long solve shows progress and can be stopped, and a long table is paged and searched", async () => {
  await tab("Convergence");
  await example("Packing");
  await status("Solving…");
  await page.getByRole("img", { name: /residuals and gap/ }).waitFor();
  await press("Stop");
  await status("Stopped");

  await tab("Solution");
  await example("Road grid");
  await status("Optimal");
  expect(await rows("Variables")).toHaveLength(25);
  await page.getByRole("searchbox", { name: "Find in Variables" }).fill("n29_29.");
  expect((await rows("Variables")).map(([name]) => name).sort()).toEqual(["n29_29.n28_29", "n29_29.n29_28"]);
});

test("a draft that the release stored opens, and the settings and the tab outlast a reload", async () => {
  const stored = JSON.parse(readFileSync(new URL("fixtures/storage-version-1.json", import.meta.url), "utf8"));
  await page.evaluate((items) => Object.assign(localStorage, items) && undefined, stored);
  await page.reload();
  await eventually(values).toEqual(["crème,1", "y,3"]);
  const { name, text } = JSON.parse(stored[stored["mehrotra:current"]]);
  expect([await page.textContent("#models :checked"), (await lines(".cm-line")).join("\n")]).toEqual([name, text]);

  await page.getByLabel("Presolve").uncheck();
  await page.getByLabel("Vertex").uncheck();
  await page.selectOption("[name=kkt]", "ldl");
  await tab("Convergence");
  await page.reload();
  await status("Optimal");
  expect(await lines("#status dd")).toContain("ldl");
  expect(await page.locator("#options input:checked").count()).toBe(0);
  expect(await lines("[role=tab][aria-selected=true]")).toEqual(["Convergence"]);
});

test("a link brings the model and its settings to another browser, once, and tells the host nothing", async () => {
  await editor().fill("max 2 café st café <= 1.5 general café end");
  await page.getByLabel("Relax integers").check();
  await press("Share");
  await page.locator("#link").waitFor();
  const link = await page.inputValue("#link");

  await page.close();
  page = await browser.newPage();
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(link);
  await eventually(values).toEqual(["café,1.5"]);
  expect([page.url(), requests.filter((url) => url.includes("model="))]).toEqual([address(servers[0]), []]);

  await example("Workshop: an LP in two variables");
  await eventually(values).toHaveLength(2);
  await page.goto(link);
  await eventually(values).toEqual(["café,1.5"]);
  expect(await lines("optgroup[label='Your models'] option")).toHaveLength(1);
  await page.goto(link.slice(0, -9));
  await eventually(() => page.textContent("#notice")).toMatch(/cut short/);
});

test("a conflict is marked in the text until the next solve, and only numbers have their colour", async () => {
  await example("Overbooked");
  const firstWords = async () => (await lines(".cm-conflict")).map((line) => line.trim().split(" ")[0]);
  await eventually(firstWords).toEqual(["hours:", "chair_orders:", "tables"]);
  await editor().fill(
    "NAME\nROWS\n N 1\n G 2SF145\nCOLUMNS\n 7 1 3.5 2SF145 2\nRHS\n B 2SF145 4\nBOUNDS\n FR B 7\nENDATA",
  );
  await press("Solve");
  await eventually(values).toEqual(["7,2"]);
  expect(await firstWords()).toEqual([]);
  expect(await lines(".cm-line span")).toEqual(["NAME", "ROWS", "COLUMNS", "3.5", "2", "RHS", "4", "BOUNDS", "ENDATA"]);
});

test("on a phone the values are on the first screen and no column is cut; the cone and the search are drawn", async () => {
  await page.setViewportSize({ width: 360, height: 640 });
  await example("Well");
  // The farms' triangle is isosceles, and the pipes meet at 120°: √3 above its base of 6.
  await eventually(async () => (await rows("Variables")).slice(0, 2).map((row) => Number(row[1]))).toEqual(
    [4, 1 + Math.sqrt(3)].map((value) => expect.closeTo(value, 3)),
  );
  expect((await page.locator("tbody tr").nth(2).boundingBox()).y).toBeLessThan(600);
  expect(await page.$$eval(".scroller", (all) => all.map((box) => box.scrollWidth - box.clientWidth))).toEqual([0, 0]);
  await tab("Geometry");
  await page.getByRole("img", { name: /The cone/ }).waitFor();
  expect(await page.textContent("#panel")).toMatch(/pipe_a = 3\.46\d* and ‖dx_a, dy_a‖ = 3\.46/);
  await example("Depots");
  await tab("Convergence");
  await page.getByRole("img", { name: /best objective and the bound/ }).waitFor();
});

test.each([true, false])("all backends race to one objective (isolated: %s)", async (isolated) => {
  if (!isolated) await page.goto(address(servers[1]));
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(isolated);
  await status("Optimal");
  await tab("Backends");
  await press("Start the race");
  await eventually(async () => (await rows("Results")).map((row) => Math.round(row[1]))).toEqual(Array(5).fill(2650));
});
