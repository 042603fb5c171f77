// Every ```ts block of the manual is a whole module. Each is type-checked, then run in a process of its own.
import { execFile } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/lib/workspace.mjs";
import { needs, startRedis } from "../../testing/programs.js";
import { pages, readPage, tokensOf } from "./pages.js";

const folder = join(root, "tooling/docs/.samples", String(process.pid));
const tsconfig = join(root, "tsconfig.json");

const samples = pages.flatMap((page) =>
  tokensOf(page, "code")
    .filter(({ lang }) => /^(ts|typescript)\b/.test(lang ?? ""))
    .map(({ text, raw }, k) => ({
      title: `${page}:${readPage(page).split(raw)[0].split("\n").length}`,
      file: join(folder, `${page.replace(/\W/g, "-")}-${k}.mts`),
      text,
    })),
);
const isTestFile = ({ text }) => /from "(vitest|@mehrotra\/kkt-testkit)"/.test(text);
const usesRedis = ({ text }) => text.includes("REDIS_URL");

mkdirSync(folder, { recursive: true });
for (const { file, text } of samples) writeFileSync(file, text);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("the README has a sample", () => {
  expect(samples.map(({ title }) => title)).toContainEqual(expect.stringMatching(/^README\.md/));
});

describe("type-checks", () => {
  const { options } = ts.getParsedCommandLineOfConfigFile(tsconfig, { noUnusedLocals: false }, ts.sys);
  let program: ts.Program;
  beforeAll(() => {
    program = ts.createProgram(
      samples.map(({ file }) => file),
      options,
    );
  });

  test.for(samples.map((sample) => [sample.title, sample]))("%s", ([, { file }]) => {
    const source = program.getSourceFile(file);
    const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  });
});

/** Other people's packages stay out of the bundle, and load from where their importer finds them. */
const leaveOthersOutside = {
  name: "leave-others-outside",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData || /^(node:|@?mehrotra\b)/.test(path)) return undefined;
      const found = await bundler.resolve(path, { kind, resolveDir, pluginData: true });
      return { path: found.path && pathToFileURL(found.path).href, errors: found.errors, external: true };
    });
  },
};

describe("runs", () => {
  let redis: Awaited<ReturnType<typeof startRedis>> | undefined;
  afterAll(() => redis?.stop());

  const programs = samples.filter((sample) => !isTestFile(sample));
  test.for(programs.map((sample) => [sample.title, sample]))("%s", async ([, sample], context) => {
    if (usesRedis(sample)) {
      const program = needs("redis-server", context);
      redis ??= await startRedis(program);
    }
    const outfile = sample.file.replace(/mts$/, "mjs");
    const options = { bundle: true, format: "esm", platform: "node", target: "node20", logLevel: "silent" } as const;
    await build({ ...options, entryPoints: [sample.file], outfile, tsconfig, plugins: [leaveOthersOutside] });
    const env = { ...process.env, REDIS_URL: redis?.url };
    await expect(
      promisify(execFile)(process.execPath, [outfile], { cwd: folder, env, timeout: 60_000 }),
    ).resolves.toBeDefined();
  });

  // A sample that is itself a test file adds its tests to this run.
  for (const { title, file } of samples.filter(isTestFile)) describe(title, async () => void (await import(file)));
});
