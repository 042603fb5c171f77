import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { Argument, Command, Option } from "commander";
import { MehrotraError } from "mehrotra";
import { MODULE_HELP } from "../../../apps/cli/src/backend-module.js";
import { parseName, parsePattern, parseSeconds, parseSolvers } from "./measure/arguments.js";
import { type CompareOptions, compare } from "./measure/compare.js";
import { inPackage, programs } from "./measure/paths.js";
import { loadAll, save } from "./measure/store.js";
import { writeDocument } from "./report/document.js";
import { section } from "./report/sections.js";
import { runScenario, type ScenarioName, scenarioNames } from "./scenarios/all.js";
import { solverIds } from "./solvers/catalogue.js";

const program = new Command("npm run bench --").description("Times Mehrotra and its peers.").enablePositionalOptions();
const results = new Option("--results <folder>", "where results are saved").default(
  inPackage("results"),
  "tooling/bench/results",
);

program
  .command("compare", { isDefault: true })
  .description("race the solvers over a set of problems")
  .argument("[set]", 'a folder of .mps, .qps, .lp and .cbf files, plain or gzipped, or "generated"', "generated")
  .option("--solvers <list>", `any of ${solverIds.join(",")}; NAME:SECONDS sets its own limit`, parseSolvers)
  .option("--kkt <module>", `also race ${MODULE_HELP}; by default against Mehrotra alone`)
  .option("--limit <seconds>", "the time limit of one solve", parseSeconds, 10)
  .option("--only <pattern>", "take only the problems whose names match", parsePattern)
  .option("--skip <pattern>", "leave out the problems whose names match", parsePattern)
  .option("--name <name>", "the name of the saved result and its section (default: the folder's)", parseName)
  .option("--quick", "only Mehrotra, highs and Clarabel, on at most 12 problems, saving nothing")
  .option("--resume", "carry on with a saved run that was cut short")
  .addOption(results)
  .action(async (set: string, options: CompareOptions) => {
    console.log(section(await compare(set, options), "terminal"));
  });

program
  .command("scenario")
  .description("measure a first solve, small models, dense portfolios, growth, re-solving or bundle sizes")
  .addArgument(new Argument("[names...]", "default: all").choices(scenarioNames))
  .addOption(results)
  .action(async (names: ScenarioName[], options: { results: string }) => {
    for (const name of names.length > 0 ? names : scenarioNames) {
      const result = await runScenario(name);
      save(options.results, result);
      console.log(`${section(result, "terminal")}\n`);
    }
  });

program
  .command("report")
  .description("write saved results into their sections of the document")
  .argument("[names...]", "default: all that are saved")
  .addOption(new Option("--document <file>").default(inPackage("../../docs/performance.md"), "docs/performance.md"))
  .addOption(results)
  .action((names: string[], options: { document: string; results: string }) => {
    const chosen = loadAll(options.results).filter(({ name }) => names.length === 0 || names.includes(name));
    const missing = names.find((name) => !chosen.some((result) => result.name === name));
    if (missing || chosen.length === 0) program.error(`error: ${options.results} has no ${missing ?? "saved"} result`);
    const isFile = statSync(options.document, { throwIfNoEntry: false })?.isFile();
    if (!isFile) program.error(`error: ${options.document} is not a file`);
    writeDocument(options.document, chosen);
    console.log(`Wrote ${chosen.map(({ name }) => name).join(", ")} to ${options.document}`);
  });

const micros = existsSync(programs("micro")) ? readdirSync(programs("micro")) : [];
program
  .command("micro")
  .description("run one script of tooling/bench/src/micro")
  .addArgument(new Argument("<name>").choices(micros.map((file) => file.replace(/\.js$/, ""))))
  .argument("[arguments...]", "passed to the script")
  .passThroughOptions()
  .action((name: string, rest: string[]) => {
    const { status } = spawnSync(process.execPath, [programs("micro", `${name}.js`), ...rest], { stdio: "inherit" });
    process.exitCode = status ?? 1;
  });

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof MehrotraError)) throw error;
  program.error(`error: ${error.message}`);
}
