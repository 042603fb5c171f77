// These tests run the built command, as a user does. `npm test` builds it first.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

const CLI = join(import.meta.dirname, "../dist/cli.js");
const EXAMPLES = join(import.meta.dirname, "../../../examples");

export const example = (name) => readFileSync(join(EXAMPLES, name), "utf8");

export const UNBOUNDED = "Maximize\n obj: up + flat\nSubject To\n cap: flat <= 3\nEnd\n";

/** A scratch folder that holds the example models and `files`, and ways to run the command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mehrotra-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const name of ["bakery.mps", "bakery.lp", "bakery.json", "portfolio.lp", "overbooked.lp"]) {
    cpSync(join(EXAMPLES, name), join(folder, name));
  }
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  function start(line, { input = "", env = {}, launcher = [] } = {}) {
    const [program, ...args] = [...launcher, process.execPath, CLI, ...line.split(" ").filter(Boolean)];
    const child = spawn(program, args, { cwd: folder, env: { ...process.env, MEHROTRA_REDIS_URL: undefined, ...env } });
    onTestFinished(() => void child.kill("SIGKILL"));
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        output[stream] += text;
      });
    }
    child.stdin.on("error", () => {}).end(input);
    const ended = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
    /** Resolves once standard error has shown `text`. */
    const logged = (text) =>
      new Promise((resolve, reject) => {
        child.stderr.on("data", () => output.stderr.includes(text) && resolve());
        ended.then(() => reject(new Error(`ended without logging "${text}":\n${output.stderr}`)));
      });
    return { child, ended, logged };
  }

  return {
    start,
    run: (line, options) => start(line, options).ended,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    list: () => readdirSync(folder).sort(),
  };
}

export function jsonLines(text) {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The cells of the table row that begins with `name`, with numbers as numbers. */
export function row(text, name) {
  const cells = text
    .split("\n")
    .map((line) => line.split(/ {2,}/))
    .find(([first]) => first === name);
  return cells?.slice(1).map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell)));
}

/**
 * Minimise the sum of n variables with each of n scattered triples at least 1. Every variable is in three triples,
 * so the optimum is n/3; the scatter fills the factor in.
 */
export function scattered(n) {
  const rows = Array.from({ length: n }, (_, i) => ` r${i}: x${i} + x${(i * 37 + 1) % n} + x${(i * 211 + 5) % n} >= 1`);
  const objective = Array.from({ length: n }, (_, j) => `x${j}`).join(" + ");
  return `Minimize\n ${objective}\nSubject To\n${rows.join("\n")}\nEnd\n`;
}
