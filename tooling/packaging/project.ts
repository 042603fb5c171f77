import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";
import { root } from "../scripts/lib/workspace.mjs";
import { PAGES, pageOutput } from "./browser.js";

// A user's shell has neither the workspace's tools nor the settings that npm and vitest pass down.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(user_agent|local_prefix)|NODE_(ENV|PATH))$/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
};

/** The standard output of a command that must succeed. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const tool = (name) => join(root, "node_modules/.bin", name);

/** A user's project outside the checkout, holding the files of `consumer/`. It is removed after the tests. */
export function userProject() {
  const folder = mkdtempSync(join(tmpdir(), "mehrotra-user-"));
  cpSync(join(import.meta.dirname, "consumer"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function install(project, ...specifiers) {
  return run(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specifiers);
}

/** What `consumer/exercise.mjs` must give; the working is there. */
export const ANSWERS = {
  lp: expect.closeTo(11, 6),
  integer: 20,
  cone: expect.closeTo(5, 6),
  qp: expect.closeTo(-3.5, 6),
  dense: expect.closeTo(11, 6),
  sparse: expect.closeTo(11, 6),
  ldl: expect.closeTo(11, 6),
  parallel: expect.closeTo(11, 6),
  inWorker: expect.closeTo(-3.5, 6),
  algebraInWorker: 6,
  error: "parse-error",
  errorInWorker: "invalid-model",
};

/** The tests that every way of installing `mehrotra` and its command must pass. */
export function testInstallation(project) {
  test("the only packages of other people are comlink and commander", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    const others = Object.keys(packages).filter(
      (path) => path && !/^node_modules\/(mehrotra|@mehrotra\/[^/]+)$/.test(path),
    );
    expect(others).toEqual(["node_modules/comlink", "node_modules/commander"]);
  });

  test("--redis says which packages it needs", async () => {
    const command = run(project, "node_modules/.bin/mehrotra", "worker", "--redis", "redis://127.0.0.1:1");
    await expect(command).rejects.toThrow("npm install bullmq");
  });

  test.each(PAGES)("the browser module, copied alone, solves with no bundler on %s", async (_, headers, wasm) => {
    const site = join(project, "plain");
    cpSync(join(project, "node_modules/mehrotra/dist/browser.js"), join(site, "mehrotra.js"));
    for (const file of ["index.html", "exercise.mjs", "report.js"]) cpSync(join(project, file), join(site, file));
    expect(await pageOutput(site, headers)).toEqual({ ...ANSWERS, wasm });
  });

  test.each(["import.mjs", "require.cjs"])(
    "every kind of problem is solved, here and in a worker, under %s",
    async (script) => {
      expect(JSON.parse(await run(project, "node", script))).toEqual(ANSWERS);
    },
  );

  test("a strict tsc accepts the types from ESM and CommonJS, with neither Node's nor the DOM's", async () => {
    cpSync(join(project, "typed.mts"), join(project, "typed.cts"));
    await run(project, tool("tsc"), "--project", ".");
  });

  test("a strict tsc accepts the types of the workers and the browser module, with the DOM's", async () => {
    const flags = "--ignoreConfig --strict --noEmit --module nodenext --lib es2022,dom".split(" ");
    await run(project, tool("tsc"), ...flags, "typed-page.mts");
  });

  test("the command solves one file, and many on the pool", async () => {
    const solve = async (...files) => {
      const paths = files.map((file) => join(root, "examples", file));
      const output = await run(project, join(project, "node_modules/.bin/mehrotra"), "solve", "--json", ...paths);
      return output
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).objective);
    };
    const profit = expect.closeTo(1100, 4);
    expect(await solve("bakery.mps")).toEqual([profit]);
    expect(await solve("bakery.lp", "bakery.json")).toEqual([profit, profit]);
  });
}
