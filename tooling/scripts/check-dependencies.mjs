import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { dependencyFaults } from "./lib/dependency-rule.mjs";
import { filesUnder, publishedPackages } from "./lib/workspace.mjs";

const packages = publishedPackages();
const faults = packages.flatMap((entry) => {
  const files = [...filesUnder(join(entry.directory, "src"), /^generated$/)].filter((file) => file.endsWith(".ts"));
  const sources = files.map((file) => [relative(entry.directory, file), readFileSync(file, "utf8")]);
  return dependencyFaults(entry, Object.fromEntries(sources));
});

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`The dependencies of ${packages.length} packages point inward.`);
