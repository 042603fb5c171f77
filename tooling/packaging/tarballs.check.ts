import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { publishedPackages, readManifest, root } from "../scripts/lib/workspace.mjs";
import { PAGES, pageOutput } from "./browser.js";
import { ANSWERS, install, run, testInstallation, tool, userProject } from "./project.js";

const lightProject = userProject();
/** This one has the extras and the optional peers too. */
const project = userProject();
const names = publishedPackages().map(({ manifest }) => manifest.name);
const installed = (name) => join(project, "node_modules", name);

const tarballsIn = (folder) => readdirSync(folder).flatMap((file) => (file.endsWith(".tgz") ? join(folder, file) : []));

beforeAll(async () => {
  const folder = join(project, "tarballs");
  await run(root, "npm", "run", "tarballs", "--", folder);
  await install(lightProject, ...tarballsIn(folder));
  // The optional peers of the queue, and the types that they need.
  const peers = ["bullmq@6", "ioredis@6", "@types/node@20"];
  await install(project, ...tarballsIn(folder), ...tarballsIn(join(folder, "extras")), ...peers);
});

describe("npm install DIR/*.tgz", () => testInstallation(lightProject));

test.each(names)("%s is a complete package", async (name) => {
  const manifest = readManifest(installed(name));
  const { messages } = await publint({ pkgDir: installed(name), pack: false, level: "warning" });
  expect(messages.map((message) => formatMessage(message, manifest, { color: false }))).toEqual([]);
  expect(manifest).toMatchObject({ license: "MIT", sideEffects: false, exports: expect.any(Object) });
  expect(readdirSync(installed(name))).toEqual(expect.arrayContaining(["LICENSE", "README.md"]));
  expect(readdirSync(installed(name))).not.toContain("src");
});

test("every package has a changeset or a changelog", () => {
  const folder = join(root, ".changeset");
  const changesets = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  const without = publishedPackages().filter(
    ({ directory, manifest }) =>
      !existsSync(join(directory, "CHANGELOG.md")) &&
      !changesets.some((text) => new RegExp(`^["']?${manifest.name}["']?:`, "m").test(text)),
  );
  expect(without.map(({ path }) => path)).toEqual([]);
});

describe("every entry of every library", () => {
  const entries = (condition) =>
    names.flatMap((name) =>
      Object.entries(readManifest(installed(name)).exports)
        .filter(([, target]) => target[condition] ?? (condition === "import" && target.types))
        .map(([subpath]) => name + subpath.slice(1)),
    );

  test("exports the same names to import and require", async () => {
    const script = `
      import { createRequire } from "node:module";
      const require = createRequire(process.cwd() + "/");
      const [imported, required] = [{}, {}];
      for (const entry of process.argv.slice(1)) {
        imported[entry] = Object.keys(await import(entry)).sort();
        required[entry] = Object.keys(require(entry)).sort();
      }
      console.log(JSON.stringify({ imported, required }));`;
    const output = await run(project, "node", "--input-type=module", "--eval", script, ...entries("require"));
    const { imported, required } = JSON.parse(output);
    expect(imported).toEqual(required);
    expect(Object.keys(imported).filter((entry) => imported[entry].length === 0)).toEqual([]);
  });

  test("has types that a strict tsc accepts", async () => {
    const files = { "all.mts": entries("import"), "all.cts": entries("require") };
    for (const [file, list] of Object.entries(files)) {
      writeFileSync(join(project, file), list.map((entry, k) => `export * as entry${k} from "${entry}";\n`).join(""));
    }
    const flags = "--ignoreConfig --strict --noEmit --module nodenext --target es2022 --types node".split(" ");
    await run(project, tool("tsc"), ...flags, ...Object.keys(files));
  });
});

describe("a Vite build with no configuration", () => {
  beforeAll(() => run(lightProject, tool("vite"), "build"));

  test.each(PAGES)("solves in Chromium on %s", async (_, headers, wasm) => {
    expect(await pageOutput(join(lightProject, "dist"), headers)).toEqual({ ...ANSWERS, wasm });
  });
});

describe("minified and gzipped for the browser", () => {
  async function bundle(contents) {
    const { outputFiles, metafile } = await build({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
      metafile: true,
      write: false,
    });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, use]) => use.bytesInOutput > 0);
    return {
      kilobytes: gzipSync(outputFiles[0].contents).length / 1000,
      packages: names.filter((name) => inputs.some(([file]) => file.includes(`node_modules/${name}/`))),
    };
  }

  // Each budget is a little above the size measured, so that growth is noticed.
  test.for([
    ['export { solve } from "mehrotra";', 175],
    ['export * from "mehrotra";', 225],
    ['export * from "mehrotra/browser";', 235],
  ])("%s is at most %d kB", async ([contents, budget], { annotate }) => {
    const { kilobytes } = await bundle(contents);
    await annotate(`${kilobytes.toFixed(1)} kB`);
    expect(kilobytes).toBeLessThanOrEqual(budget);
  });

  test.for([
    ["sparseCholesky", "@mehrotra/kkt-sparse"],
    ["augmentedLdl", "@mehrotra/kkt-ldl"],
    ["denseCholesky", "@mehrotra/kkt-dense"],
  ])("core with %s is at most 90 kB, and holds no other plugin", async ([factory, name], { annotate }) => {
    const direct = await bundle(`export * from "@mehrotra/core"; export { ${factory} } from "${name}";`);
    const throughStack = await bundle(`export { createSolver, ${factory} } from "mehrotra";`);
    await annotate(`${direct.kilobytes.toFixed(1)} kB`);
    expect(direct.kilobytes).toBeLessThanOrEqual(90);
    expect(direct.packages).toEqual(["@mehrotra/core", name, "@mehrotra/linalg"]);
    expect(throughStack.packages.filter((used) => used !== "mehrotra")).toEqual(direct.packages);
  });
});
