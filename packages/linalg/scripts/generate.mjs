// Compiles src/kernels to Wasm and writes it, with the layout of its records, to src/generated/wasm.ts.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const root = fileURLToPath(new URL("..", import.meta.url));

/** The few places where AssemblyScript's spelling is not TypeScript's. */
function translate(source, up) {
  return source
    .replace(/^(import|export) (?:type )?\{([^}]*)\} from "(.*)\.js";/gm, (_, keyword, names, path) => {
      return `${keyword} {${names.replaceAll("type ", "")}} from "${up}${resolve(path)}";`;
    })
    .replace(/^export interface/gm, "@unmanaged export class")
    .replace(/Math\.(abs|min|max)\b/g, "$1")
    .replaceAll("@inline */", "*/ @inline")
    .replaceAll("Number.POSITIVE_INFINITY", "Infinity");
}

/** A file in assembly/ takes the place of its namesake in src/kernels. */
function resolve(path) {
  const name = basename(path);
  return existsSync(join(root, "assembly", `${name}.ts`)) ? `assembly/${name}` : `src/kernels/${name}`;
}

async function compile(...flags) {
  let binary;
  const options = "-O3 --enable simd --runtime stub --noAssert --importMemory --noExportMemory --maximumMemory 65536";
  const { error, stderr } = await asc.main(
    ["src/kernels/index.ts", "-o", "out.wasm", ...options.split(" "), ...flags],
    {
      readFile(name) {
        const match = /(assembly|src[\\/]kernels)[\\/]\w+\.ts$/.exec(name);
        return (
          match && translate(readFileSync(join(root, match[0]), "utf8"), match[1] === "assembly" ? "../" : "../../")
        );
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

/** Every field is four bytes, in the order of its declaration. */
function layouts() {
  const records = readFileSync(join(root, "src/kernels/records.ts"), "utf8").matchAll(/interface (\w+) \{(.*?)^\}/gms);
  return Object.fromEntries([...records].map(([, name, body]) => [name, body.match(/(?<=^ {2})\w+(?=:)/gm)]));
}

const binary = await compile(...process.argv.slice(2));
mkdirSync(join(root, "src/generated"), { recursive: true });
writeFileSync(
  join(root, "src/generated/wasm.ts"),
  `// Written by scripts/generate.mjs.
export const layouts = ${JSON.stringify(layouts())} as const;
export const memoryFlagAt: number = ${memoryFlagAt(binary)};
export const base64: string = "${binary.toString("base64")}";
`,
);
