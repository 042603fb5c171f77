// Dependencies point inward: core imports nothing, and a plugin imports core and the engines only.
import { isBuiltin } from "node:module";
import ts from "typescript";

const CORE = "@mehrotra/core";
const ENGINES = ["@mehrotra/linalg", "@mehrotra/simplex"];
const STACK = "mehrotra";
const ABOVE_STACK = ["@mehrotra/batch", "@mehrotra/compat"];
const NODE_ONLY = ["apps/cli/", "packages/batch/src/queue/"];
const KEEP_IMPORTS = { module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true };

/** Whether a published package may import another package, ours or not. */
function mayImport({ path, manifest: { name } }, target) {
  if (name === CORE) return false;
  if (target !== STACK && !target.startsWith("@mehrotra/")) return true;
  if (path.startsWith("apps/") || ABOVE_STACK.includes(name)) return true;
  if (name === STACK) return !ABOVE_STACK.includes(target);
  // Neither of these is a plugin, and the JSON format is a model.
  if (name === "@mehrotra/formats" && target === "@mehrotra/model") return true;
  return target === CORE || (ENGINES.includes(target) && !ENGINES.includes(name));
}

/**
 * What is wrong with one published package, a sentence each.
 * `sources` maps each file's path within the package to its text.
 */
export function dependencyFaults(entry, sources) {
  const { path, manifest } = entry;
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const faults = declared
    .filter((target) => !mayImport(entry, target))
    .map((target) => `${path}/package.json: ${manifest.name} may not depend on ${target}`);

  for (const [file, text] of Object.entries(sources)) {
    for (const specifier of importsOf(text)) {
      // A built-in's types leave nothing behind at run time.
      if (isBuiltin(specifier) && !importsOf(ts.transpile(text, KEEP_IMPORTS)).includes(specifier)) continue;
      const fault = importFault(specifier, file, path, declared);
      if (fault) faults.push(`${path}/${file}: "${specifier}" ${fault}`);
    }
  }
  return faults;
}

function importsOf(text) {
  return ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
}

function importFault(specifier, file, path, declared) {
  if (specifier.startsWith(".")) {
    const target = new URL(specifier, `file:///${path}/${file}`).pathname;
    return target.startsWith(`/${path}/`) ? undefined : "reaches outside the package";
  }
  if (isBuiltin(specifier)) {
    const nodeOnly = NODE_ONLY.some((folder) => `${path}/${file}`.startsWith(folder));
    return nodeOnly ? undefined : "is a Node built-in, which a browser's bundler cannot resolve";
  }
  const [name] = specifier.match(/^(@[^/]+\/)?[^/]+/);
  return declared.includes(name) ? undefined : "is not among the package's dependencies";
}
