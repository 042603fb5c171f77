import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const root = resolve(import.meta.dirname, "../../..");

export function readManifest(directory) {
  return JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));
}

/** Every package of the workspace but the root, as `{ path, directory, manifest }`; `path` is relative to the root. */
export function workspacePackages() {
  return ["packages", "apps", "tooling"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .concat("examples")
    .map((path) => ({ path, directory: join(root, path) }))
    .filter(({ directory }) => existsSync(join(directory, "package.json")))
    .map((entry) => ({ ...entry, manifest: readManifest(entry.directory) }));
}

export function publishedPackages() {
  return workspacePackages().filter(({ manifest }) => !manifest.private);
}

/** Whether installing a package would bring along more of other people's packages than an install from git does. */
export function isExtra({ dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta }) {
  const light = readManifest(root).dependencies;
  return Object.entries({ ...dependencies, ...optionalDependencies, ...peerDependencies }).some(
    ([name, range]) => !range.startsWith("workspace:") && !(name in light) && !peerDependenciesMeta?.[name]?.optional,
  );
}

/** Entries of `mehrotra` that have no source of their own: tooling/config/bundle-entries.mjs makes them. */
const BUNDLED_ENTRIES = ["mehrotra/batch", "mehrotra/browser"];

/** The entries of a package that have types and a source, as `{ name, types }` with an absolute path. */
export function typedEntries({ directory, manifest }) {
  return Object.entries(manifest.exports).flatMap(([subpath, target]) => {
    // An ESM-only package has no "import" condition.
    const { types } = target.import ?? target;
    const name = manifest.name + subpath.slice(1);
    return types && !BUNDLED_ENTRIES.includes(name) ? [{ name, types: join(directory, types) }] : [];
  });
}

/** The files under a directory, leaving out every file and folder whose name `skip` matches. */
export function* filesUnder(directory, skip = /^(node_modules|dist|\..*)$/) {
  if (!existsSync(directory)) return;
  for (const entry of readdirSync(directory, { withFileTypes: true })) {
    if (skip.test(entry.name)) continue;
    const path = join(directory, entry.name);
    if (entry.isDirectory()) yield* filesUnder(path, skip);
    else if (entry.isFile()) yield path;
  }
}
