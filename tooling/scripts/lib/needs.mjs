// Which packages a command's arguments ask for, so that only those are built.
import { readFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import { filesUnder, root, workspacePackages } from "./workspace.mjs";

function packageAt(path) {
  return workspacePackages().find(({ directory }) => `${path}${sep}`.startsWith(directory + sep));
}

/**
 * The libraries whose sources are read by the tests that `args` name. Undefined where they name anything else, or may:
 * those tests run what is built.
 */
export function librariesTested(args) {
  const firstFlag = args.findIndex((arg) => arg.startsWith("-"));
  const paths = firstFlag < 0 ? args : args.slice(0, firstFlag);
  const later = args.slice(paths.length).filter((arg) => packageAt(resolve(root, arg)));
  const tested = [...paths, ...later].map((path) => packageAt(resolve(root, path)));
  if (tested.length === 0 || !tested.every((entry) => entry?.path.startsWith("packages/"))) return undefined;
  // A test may import any library, whether or not its package depends on it.
  const files = tested.flatMap(({ directory }) => [...filesUnder(resolve(directory, "test"))]);
  const text = files.flatMap((file) => (file.endsWith(".ts") ? readFileSync(file, "utf8") : [])).join("\n");
  const isNeeded = ({ path, manifest }) =>
    tested.some((entry) => entry.path === path) || text.includes(`from "${manifest.name}"`);
  return workspacePackages()
    .filter(isNeeded)
    .map(({ path }) => path);
}

/** The package of the module given to --kkt, if it is one of ours. */
export function backendPackages(args, userFolder) {
  const module = args.find((arg, k) => args[k - 1] === "--kkt" || arg.startsWith("--kkt="))?.replace("--kkt=", "");
  const entry = module?.includes("dist") && packageAt(resolve(userFolder, module));
  return entry ? [entry.path] : [];
}
