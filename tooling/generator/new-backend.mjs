// `pnpm new:backend NAME`: checks the name, runs turbo's generator and links the new package.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setUp } from "../scripts/lib/set-up.mjs";
import { run, runWithPnpm } from "../scripts/lib/tools.mjs";
import { root } from "../scripts/lib/workspace.mjs";

const LONGEST_NAME = 30;

function objectionTo(name, ...extra) {
  if (name === undefined || extra.length > 0) return "Usage: npm run new:backend -- NAME";
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name) || name.length > LONGEST_NAME) {
    return `${JSON.stringify(name)} is not a valid name. Use up to ${LONGEST_NAME} characters: lower-case words and hyphens, as in "band-cholesky".`;
  }
  if (name.startsWith("kkt-")) return `Leave out "kkt-": the package is named @mehrotra/kkt-NAME.`;
  if (name === "describe") return "That name is taken: its factory would clash with the kit's describeBackend.";
  if (existsSync(join(root, "packages", `kkt-${name}`))) return `That name is taken: packages/kkt-${name} exists.`;
  return undefined;
}

const [name] = process.argv.slice(2);
const objection = objectionTo(...process.argv.slice(2));
if (objection) {
  console.error(objection);
  process.exit(1);
}

await setUp();
const generator = join(import.meta.dirname, "node_modules/@turbo/gen/dist/cli.js");
run("node", [generator, "run", "backend", "--config", join(import.meta.dirname, "config.ts"), "--args", name]);
runWithPnpm("pnpm", ["install", "--no-frozen-lockfile", "--prefer-offline"]);
console.log(`\nEdit packages/kkt-${name}/src/index.ts, and test it with: npm test -- packages/kkt-${name}`);
