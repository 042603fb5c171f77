#!/usr/bin/env node
// Run in a package: compiles what each kernels.ts exports, and writes a module for it in src/generated. See the README.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import ts from "typescript";
import { bind } from "./lib/bindings.mjs";
import { classesOf } from "./lib/classes.mjs";
import { parse, translate, withDecorators } from "./lib/translate.mjs";

const here = dirname(fileURLToPath(import.meta.url));
const root = resolve(here, "../..");
const machine = join(here, "assembly/machine.ts");
const coreIndex = join(root, "packages/core/src/index.ts");
const OPTIONS =
  "-O3 --shrinkLevel 1 --enable simd --noAssert --importMemory --noExportMemory --maximumMemory 65536 --use abort=";

const read = (file) => parse(file, readFileSync(file, "utf8"));
const specifierOf = (from, file) => `./${relative(dirname(from), file).replaceAll("\\", "/").slice(0, -3)}`;

/** The file that declares a name. A file in the package's assembly/ takes the place of its namesake. */
function declaring(from, specifier, name) {
  if (specifier === "@mehrotra/core") return declaring(coreIndex, exportsOf(coreIndex).get(name), name);
  const short = basename(specifier, ".js");
  if (short === "machine") return machine;
  const byHand = resolve("assembly", `${short}.ts`);
  return existsSync(byHand) ? byHand : resolve(dirname(from), specifier.replace(/\.js$/, ".ts"));
}

function exportsOf(file) {
  const named = ({ exportClause, moduleSpecifier }) =>
    exportClause.elements.map(({ name }) => [name.text, moduleSpecifier.text]);
  return new Map(read(file).statements.filter(ts.isExportDeclaration).flatMap(named));
}

/** Every file that the classes need, with its text for AssemblyScript. */
function gather(files) {
  const gathered = new Map();
  const pending = new Set(files);
  for (const file of pending) {
    if (file === machine) continue;
    const locate = (specifier, name) => {
      const target = declaring(file, specifier, name);
      pending.add(target);
      return specifierOf(file, target);
    };
    const source = read(file);
    gathered.set(file, { source, text: translate(source, locate) });
  }
  return gathered;
}

async function compile(entry, texts) {
  let binary;
  const fromRoot = (file) => relative(root, file).replaceAll("\\", "/");
  const runtime = ["--runtime", fromRoot(join(here, "assembly/runtime"))];
  const { error, stderr } = await asc.main(
    [
      fromRoot(entry),
      "-o",
      "out.wasm",
      ...OPTIONS.split(" "),
      "--disableWarning",
      "233,906",
      ...runtime,
      ...process.argv.slice(2),
    ],
    {
      readFile(name) {
        const file = resolve(root, name);
        return texts.get(file) ?? (existsSync(file) ? withDecorators(readFileSync(file, "utf8")) : null);
      },
      writeFile(_, contents) {
        binary = Buffer.from(contents);
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return binary;
}

/** Where the import's limits are flagged as having a maximum (1), or as shared too (3). */
function memoryFlagAt(binary) {
  const entry = Buffer.from("\x03env\x06memory\x02");
  const at = binary.indexOf(entry) + entry.length;
  if (binary[at] !== 1) throw new Error("The kernels do not import their memory as expected.");
  return at;
}

/** The words of the package's other sources. Only the members that they mention get stand-ins. */
function wordsOutside(gathered) {
  const callers = sources.filter((file) => !gathered.has(file));
  const texts = callers.map((file) => readFileSync(file, "utf8").replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, ""));
  return new Set(texts.join(" ").match(/\w+/g));
}

async function generate(list) {
  const files = new Map([...exportsOf(list)].map(([name, specifier]) => [name, declaring(list, specifier, name)]));
  const gathered = gather(files.values());
  const classes = classesOf([...gathered.values()].map(({ source }) => source));
  const roots = [...files.keys()].filter((name) => classes.has(name));
  const { assembly, standIns, constructors } = bind(classes, roots, wordsOutside(gathered));

  const named = [...classes.values()].filter(({ name }) => new RegExp(`\\b${name}\\b`).test(assembly));
  const functions = [...files].filter(([name]) => !classes.has(name));
  const head = [
    ...named.map(({ name, file }) => `import { ${name} } from "${specifierOf(list, file)}";`),
    ...functions.map(([name, file]) => `export { ${name} } from "${specifierOf(list, file)}";`),
  ];
  const entry = `import { Clock, Int, Real } from "machine.js";\n${assembly}`;
  const texts = new Map([...gathered].map(([file, { text }]) => [file, text]));
  texts.set(list, head.join("\n") + translate(parse(list, entry), () => specifierOf(list, machine)));
  const binary = await compile(list, texts);

  const output = resolve("src/generated", `${relative("src", dirname(list)) || "program"}.ts`);
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(
    output,
    `// Written by compile-kernels.
// @ts-nocheck
import * as kernels from "${specifierOf(output, list)}.js";
${standIns}
export const program: { hex: string; memoryFlagAt: number; bind(): Map<unknown, never> } = {
  hex: "${binary.toString("hex")}",
  memoryFlagAt: ${memoryFlagAt(binary)},
  bind: () => new Map([\n    ${constructors.join(",\n    ")}\n  ]),
};
`,
  );
}

const sources = readdirSync("src", { recursive: true })
  .map((name) => resolve("src", name))
  .filter((file) => file.endsWith(".ts") && basename(dirname(file)) !== "generated");
for (const list of sources.filter((file) => basename(file) === "kernels.ts")) await generate(list);
