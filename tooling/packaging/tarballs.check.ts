import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { publishedPackages, readManifest, root } from "../scripts/lib/workspace.mjs";
import { pageOutput } from "./browser.js";
import { ANSWERS, install, run, testInstallation, tool, userProject } from "./project.js";

const project = userProject();
const names = publishedPackages().map(({ manifest }) => manifest.name);
const installed = (name) => join(project, "node_modules", name);

beforeAll(async () => {
  const folder = join(project, "tarballs");
  await run(root, "npm", "run", "tarballs", "--", folder);
  // The rest are the optional peers of the queue, and the types that they need.
  const peers = ["bullmq@6", "ioredis@6", "@types/node@20"];
  await install(project, ...readdirSync(folder).map((file) => join(folder, file)), ...peers);
});

testInstallation(project);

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
  const isolated = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
  const withoutWasm = { "Content-Security-Policy": "default-src 'self'; worker-src blob:" };

  beforeAll(() => run(project, tool("vite"), "build"));

  test.each([
    ["a plain page", {}, true],
    ["a cross-origin isolated page", isolated, true],
    ["a page whose content-security policy forbids Wasm", withoutWasm, false],
  ])("solves in Chromium on %s", async (_, headers, wasm) => {
    const output = await pageOutput(join(project, "dist"), headers);
    expect(output).toEqual({ ...ANSWERS, wasm, inWorker: expect.closeTo(-4, 6) });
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

  test("everything that mehrotra exports is at most 120 kB", async ({ annotate }) => {
    const { kilobytes } = await bundle(`export * from "mehrotra";`);
    await annotate(`${kilobytes.toFixed(1)} kB`);
    expect(kilobytes).toBeLessThanOrEqual(120);
  });

  test.for([
    ["sparseCholesky", "@mehrotra/kkt-sparse"],
    ["augmentedLdl", "@mehrotra/kkt-ldl"],
    ["denseCholesky", "@mehrotra/kkt-dense"],
  ])("core with %s is at most 50 kB, and holds no other plugin", async ([factory, name], { annotate }) => {
    const direct = await bundle(`export * from "@mehrotra/core"; export { ${factory} } from "${name}";`);
    const throughStack = await bundle(`export { createSolver, ${factory} } from "mehrotra";`);
    await annotate(`${direct.kilobytes.toFixed(1)} kB`);
    expect(direct.kilobytes).toBeLessThanOrEqual(50);
    expect(direct.packages).toEqual(["@mehrotra/core", name, "@mehrotra/linalg"]);
    expect(throughStack.packages.filter((used) => used !== "mehrotra")).toEqual(direct.packages);
  });
});
