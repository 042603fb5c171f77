// What stands behind the root package's scripts: each sets up what it needs, then does its job.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Mehrotra needs Node 20.19 or later; this is Node ${process.versions.node}.`);
  process.exit(1);
}

// Imported after the version check, as they use what older versions lack.
const { backendPackages, librariesTested } = await import("./lib/needs.mjs");
const { setUp } = await import("./lib/set-up.mjs");
const { run, runWithPnpm } = await import("./lib/tools.mjs");
const { isExtra, publishedPackages, root } = await import("./lib/workspace.mjs");

const [task, ...args] = process.argv.slice(2);
// npm moves to the root before it runs a script, and leaves the user's folder in INIT_CWD.
const userFolder = process.env.INIT_CWD ?? process.cwd();

const tasks = {
  async start() {
    await setUp("command", backendPackages(args, userFolder));
    await become("apps/cli/dist/cli.js");
  },
  async bench() {
    await setUp("bench", backendPackages(args, userFolder));
    await become("tooling/bench/dist/bench.js");
  },
  async playground() {
    await setUp("playground");
    run("npm", ["run", "dev", "--", ...args], { cwd: join(root, "apps/playground") });
  },
  async test() {
    const libraries = librariesTested(args);
    await setUp(libraries ? "sources" : "everything", libraries);
    run("vitest", ["run", ...args]);
  },
  async build() {
    await setUp("everything");
  },
  async lint() {
    await setUp();
    run("biome", ["check", "--error-on-warnings", ...args]);
  },
  async typecheck() {
    await setUp("generated");
    run("tsc", ["--project", "tsconfig.json", ...args]);
  },
  async api() {
    await setUp("everything");
    run("node", ["tooling/scripts/api-report.mjs", "--write"]);
  },
  async tarballs() {
    await setUp("everything");
    const destination = resolve(userFolder, args[0] ?? "tarballs");
    for (const extra of [false, true]) {
      const chosen = publishedPackages().filter(({ manifest }) => isExtra(manifest) === extra);
      const filters = chosen.map(({ path }) => `--filter=./${path}`);
      const folder = extra ? join(destination, "extras") : destination;
      runWithPnpm("pnpm", [...filters, "pack", "--pack-destination", folder], { aside: true });
    }
    console.error(`The tarballs are in ${destination}, and those that bring other packages along in its extras/`);
  },
  async reference() {
    await setUp("generated");
    run("node", ["tooling/docs/reference.mjs", resolve(userFolder, args[0] ?? join(root, "reference"))]);
  },
  /** pnpm publishes each package whose version the registry lacks, and writes real ranges for `workspace:`. */
  async release() {
    await setUp("everything");
    const filters = publishedPackages().map(({ path }) => `--filter=./${path}`);
    runWithPnpm("pnpm", [...filters, "publish", "--access=public", ...args]);
  },
  /** npm runs this when it installs the repository by its git URL. pnpm runs it on every install, the set-up's too. */
  async prepare() {
    if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) await tasks.prepack();
  },
  async prepack() {
    await setUp("generated");
    run("tsup", ["--config", "tooling/config/git-install.js"], { aside: true });
    run("node", ["tooling/config/bundle-entries.mjs", "dist"], { aside: true });
  },
};

/** Runs a program in this process, so that signals, streams and the exit code are its own. */
async function become(program) {
  const file = join(root, program);
  process.chdir(userFolder);
  process.argv = [process.execPath, file, ...args];
  await import(pathToFileURL(file).href);
}

if (!Object.hasOwn(tasks, task)) {
  console.error(`Usage: node tooling/scripts/run.mjs ${Object.keys(tasks).join("|")} [arguments]`);
  process.exit(1);
}
await tasks[task]();
