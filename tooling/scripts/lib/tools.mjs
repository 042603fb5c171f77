import { spawnSync } from "node:child_process";
import { constants } from "node:os";
import { delimiter, join } from "node:path";
import { readManifest, root } from "./workspace.mjs";

const windows = process.platform === "win32";

/**
 * Runs a command with the workspace's tools on PATH. If it fails, this process ends with its exit code.
 * With `aside`, all its output goes to standard error, which keeps standard output for results.
 */
export function run(command, args, { cwd = root, env = {}, aside = false } = {}) {
  // On Windows the tools are .cmd files, which only a shell starts.
  const { status, signal, error } = spawnSync(command, windows ? args.map((arg) => `"${arg}"`) : args, {
    cwd,
    shell: windows,
    stdio: aside ? ["ignore", 2, 2] : "inherit",
    env: {
      ...process.env,
      PATH: [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
      TURBO_TELEMETRY_DISABLED: "1",
      npm_config_update_notifier: "false",
      ...env,
    },
  });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? (signal ? 128 + constants.signals[signal] : 1));
}

/** Like `run`, with the pinned pnpm on PATH. npx fetches it the first time. */
export function runWithPnpm(command, args, options) {
  const npx = ["--yes", "--prefer-offline", "--loglevel=error", `--package=${readManifest(root).packageManager}`];
  run("npx", [...npx, "--", command, ...args], options);
}
