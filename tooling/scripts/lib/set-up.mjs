// Installs and builds, with nothing but Node and npm, and only what has changed since the last time.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { runWithPnpm } from "./tools.mjs";
import { filesUnder, root, workspacePackages } from "./workspace.mjs";

const installStamp = join(root, "node_modules", ".mehrotra-install");
const buildStamp = join(root, "node_modules", ".mehrotra-build");
const lockFile = join(root, ".turbo", "set-up.lock");

/** What turbo runs for each goal. Only "everything" has types, and it includes the others. */
const GOALS = {
  everything: ["build", "mehrotra#bundle"],
  command: ["build", "--filter=./apps/cli"],
  bench: ["build", "mehrotra#bundle", "--filter=./tooling/bench"],
  playground: ["build", "--filter=@mehrotra/playground^..."],
  generated: ["generate", "--filter=./apps/cli..."],
  sources: ["generate"],
};

/** Without a goal, it only installs. The goal also takes in `packages`, given by path, and what they depend on. */
export async function setUp(name, packages = []) {
  const goal = name && [name, ...packages].join(",");
  if (isInstalled() && isBuilt(goal)) return;
  await exclusively(() => {
    if (!isInstalled()) install();
    if (!isBuilt(goal)) build(goal);
  });
}

function isInstalled() {
  return read(installStamp) === manifests();
}

function install() {
  console.error("Installing dependencies…");
  const flags = ["--prod=false", "--reporter=append-only", "--loglevel=info", "--config.confirmModulesPurge=false"];
  runWithPnpm("pnpm", ["install", ...flags], {
    aside: true,
    // When npm prepares a git dependency for `install --global` or `--dry-run`, it passes those flags on.
    env: { npm_config_global: "false", npm_config_dry_run: "false" },
  });
  writeFileSync(installStamp, manifests());
}

function isBuilt(goal) {
  if (goal === undefined) return true;
  const state = `${sources()} ${outputs()}`;
  return [goal, "everything"].some((built) => read(buildStamp) === `${built} ${state}`);
}

function build(goal) {
  console.error("Building…");
  // Taken first, so that a file saved during the build counts as changed.
  const before = sources();
  const [name, ...packages] = goal.split(",");
  const filters = packages.map((path) => `--filter={./${path}}...`);
  runWithPnpm("turbo", ["run", ...GOALS[name], ...filters, "--output-logs=errors-only"], {
    aside: true,
    env: { MEHROTRA_SKIP_TYPES: goal === "everything" ? undefined : "1" },
  });
  if (GOALS[name][0] === "build") forwardRootEntry();
  writeFileSync(buildStamp, `${goal} ${before} ${outputs()}`);
}

/** In a script saved in the clone, "mehrotra" means the root package. This leads it to the library just built. */
function forwardRootEntry() {
  mkdirSync(join(root, "dist"), { recursive: true });
  for (const entry of ["index", "batch"]) {
    const built = `../packages/mehrotra/dist/${entry}`;
    writeFileSync(join(root, `dist/${entry}.js`), `export * from "${built}.js";\n`);
    writeFileSync(join(root, `dist/${entry}.d.ts`), `export * from "${built}.js";\n`);
    writeFileSync(join(root, `dist/${entry}.cjs`), `module.exports = require("${built}.cjs");\n`);
  }
}

function manifests() {
  const own = ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml"].map((name) => join(root, name));
  return fingerprint([...own, ...workspacePackages().map(({ directory }) => join(directory, "package.json"))]);
}

function sources() {
  const own = ["pnpm-lock.yaml", "tsconfig.base.json", "turbo.json"].map((name) => join(root, name));
  const skip = /^(node_modules|dist|generated|test|\..*|.*\.md)$/;
  return fingerprint([...own, ...workspacePackages().flatMap(({ directory }) => [...filesUnder(directory, skip)])]);
}

function outputs() {
  const folders = workspacePackages().flatMap(({ directory }) => [`${directory}/dist`, `${directory}/src/generated`]);
  return fingerprint(folders.flatMap((folder) => [...filesUnder(folder)]));
}

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files) {
    const stats = statSync(file, { throwIfNoEntry: false });
    hash.update(`${file} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest("hex");
}

function read(file) {
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

/** Two commands started together in a fresh clone would install and build over each other. */
async function exclusively(work) {
  mkdirSync(dirname(lockFile), { recursive: true });
  for (let tries = 0; !takeLock(); tries++) {
    if (tries === 1) console.error(`Waiting for another set-up to finish (its process id is in ${lockFile})…`);
    await sleep(250);
  }
  try {
    work();
  } finally {
    rmSync(lockFile, { force: true });
  }
}

function takeLock() {
  try {
    writeFileSync(lockFile, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    const holder = Number(read(lockFile));
    if (holder === process.pid || (holder > 0 && !isAlive(holder))) rmSync(lockFile, { force: true });
    return false;
  }
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === "EPERM";
  }
}
