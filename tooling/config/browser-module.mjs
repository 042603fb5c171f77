// One ES module with no imports: the default stack and its workers. All of it stands in one function, whose own text
// is also the worker's source. So the solver is downloaded once, and the file works from any address or origin.
import { resolve } from "node:path";
import { build } from "esbuild";

const root = resolve(import.meta.dirname, "../..");

const ENTRY = `
  import { serveDefaultStack } from "./packages/batch/src/worker/default-stack.ts";
  export * from "mehrotra";
  export * from "@mehrotra/batch";
  if (inWorker) serveDefaultStack();`;

const ownTextAsWorker = {
  name: "own-text-as-worker",
  setup(bundler) {
    bundler.onLoad({ filter: /batch.src.generated.worker-source\.ts$/ }, () => ({
      contents: 'export const workerSource = "(" + loadMehrotra + ")(true)";',
    }));
  },
};

function bundle(options) {
  return build({
    stdin: { contents: ENTRY, resolveDir: root },
    tsconfig: resolve(root, "tsconfig.json"),
    plugins: [ownTextAsWorker],
    bundle: true,
    target: "es2022",
    write: false,
    ...options,
  });
}

export async function browserModule() {
  const { metafile } = await bundle({ format: "esm", metafile: true });
  const { outputFiles } = await bundle({ format: "iife", globalName: "library", minify: true, lineLimit: 500 });
  const [{ exports }] = Object.values(metafile.outputs);
  return [
    "/*! Mehrotra, under the MIT licence */",
    `function loadMehrotra(inWorker) {\n${outputFiles[0].text}return library;\n}`,
    `export const { ${exports.join(", ")} } = loadMehrotra(false);\n`,
  ].join("\n");
}
