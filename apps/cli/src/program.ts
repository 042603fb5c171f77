import { Command, InvalidArgumentError, Option } from "commander";
import type { Sense } from "mehrotra";
import manifest from "../package.json" with { type: "json" };
import { BACKENDS } from "./backend.js";
import { isModule, MODULE_HELP } from "./backend-module.js";
import { convert, MODEL_FORMATS } from "./commands/convert.js";
import { inspect } from "./commands/inspect.js";
import type { SolveFlags } from "./commands/solve-flags.js";
import { solveFiles } from "./commands/solve-many.js";
import { solveFile } from "./commands/solve-one.js";
import { worker } from "./commands/worker.js";
import { EXIT_CODES_HELP } from "./exit-codes.js";
import { complain } from "./io/terminal.js";

const INPUT = "MPS, QPS, CPLEX LP, CBF or JSON, gzipped or not; - for standard input";
const MOST_THREADS = 256;

export function createProgram(): Command {
  const program = new Command("mehrotra")
    .description("Solve linear and convex quadratic programs, with or without integer variables.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: (text) => complain(usageLine(text)) })
    .addHelpText("after", EXIT_CODES_HELP);

  const solve = program.command("solve").description("solve one model, or many").argument("<files...>", INPUT);
  solve
    .optionsGroup("Results:")
    .option("--json", "print one line of JSON for each file")
    .option("-o, --output <file>", "also write the solution to a .json or .csv file")
    .option("--all", "list every variable and constraint, not the first 20")
    .option("--vertex", "move an LP's optimum to a vertex, as a simplex solver gives (default: where that is cheap)")
    .option("--no-vertex", "keep the interior optimum")
    .option("--sensitivity", "report ranges for costs and right-hand sides; implies --vertex")
    .option("--minimal-conflict", "if infeasible, list only what is needed (default: for small models)")
    .option("-q, --quiet", "no iteration log or progress bar")
    .optionsGroup("Method:")
    .option("--kkt <backend>", `${BACKENDS.join(", ")}, or ${MODULE_HELP}`, backendChoice, "auto")
    .option("--threads <n>", "threads for one factorisation (default: every core, where that pays)", threadCount)
    .option("--convexify", "add to the diagonal of a quadratic objective what makes it convex")
    .option("--no-presolve", "solve the problem as it is written")
    .option("--textbook", "Mehrotra's method with no presolve, scaling or extra correctors")
    .option("--tolerance <error>", "relative error allowed (default: 1e-8)", tolerance)
    .option("--max-iterations <n>", "for each file (default: 500; with integers, none)", iterationCount)
    .option("--time-limit <seconds>", "for each file, reading aside (default: none)", seconds)
    .optionsGroup("Integer variables:")
    .option("--gap <share>", "stop once the bound is this near the objective (default: 1e-6)", share)
    .option("--max-nodes <n>", "for each file (default: none)", iterationCount)
    .option("--relax", "treat them as continuous")
    .optionsGroup("Many files:")
    .option("-j, --jobs <n>", "files solved at once (default: one a core; with --redis, 64)", threadCount)
    .addOption(redisOption("send the files to `mehrotra worker` processes"))
    .addOption(queueOption());
  withInputOptions(solve.optionsGroup("Reading:"))
    .addHelpText("after", `${EXIT_CODES_HELP}\nWith many files, the worst of them.`)
    .action((files: string[], flags: SolveFlags) =>
      files.length === 1 && flags.redis === undefined ? solveFile(files[0], flags) : solveFiles(files, flags),
    );

  withInputOptions(program.command("convert"))
    .description("write a model in another format")
    .argument("<input>", INPUT)
    .argument("<output>", "a .mps, .qps, .lp, .cbf or .json file, with .gz to compress it; - for standard output")
    .addOption(new Option("--to <format>", "the output's format (default: by its extension)").choices(MODEL_FORMATS))
    .action(convert);

  withInputOptions(program.command("inspect"))
    .description("show a model's sizes, its coefficient ranges and the backend that would run")
    .argument("<file>", INPUT)
    .option("--json", "print one line of JSON")
    .action(inspect);

  program
    .command("worker")
    .description("solve the jobs of a Redis queue until stopped")
    .addOption(redisOption("the server that holds the queue").makeOptionMandatory())
    .addOption(queueOption())
    .option("-j, --jobs <n>", "jobs solved at once (default: one a core)", threadCount)
    .option("-q, --quiet", "no line for each job")
    .action(worker);

  return program;
}

function usageLine(text: string): string {
  const [error, suggestion = "(see --help)"] = text.trim().split(/\n(?=\(Did you mean)/);
  return `${error} ${suggestion}`;
}

function withInputOptions(command: Command): Command {
  const formats = [...MODEL_FORMATS, "free-mps", "fixed-mps"];
  return command
    .addOption(new Option("--format <format>", "the input's format (default: by its content)").choices(formats))
    .option("--sense <sense>", "minimize or maximize, whatever the file says", sense)
    .option("--encoding <label>", "the input's encoding (default: UTF-8 or UTF-16, else Windows-1252)");
}

function redisOption(description: string): Option {
  // Commander would take an empty variable for a URL, but a shell user means "not set".
  if (process.env.MEHROTRA_REDIS_URL === "") delete process.env.MEHROTRA_REDIS_URL;
  // The environment keeps a password out of the process list.
  return new Option("--redis <url>", description).env("MEHROTRA_REDIS_URL");
}

function queueOption(): Option {
  return new Option("--queue <name>", "the queue's name (default: mehrotra)");
}

function sense(text: string): Sense {
  if (!/^(max|min)(imi[sz]e)?$/i.test(text)) throw new InvalidArgumentError("Expected minimize or maximize.");
  return /^max/i.test(text) ? "maximize" : "minimize";
}

function numeric(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    if (text.trim() === "" || !accepts(Number(text))) throw new InvalidArgumentError(`Expected ${expected}.`);
    return Number(text);
  };
}

const tolerance = numeric("a number between 0 and 1, such as 1e-6", (value) => value > 0 && value < 1);
const seconds = numeric("a number of seconds, such as 60 or 0.5", (value) => value >= 0);
const share = numeric("a share of the objective, such as 0.01", (value) => value >= 0 && value < Infinity);
const iterationCount = numeric("a whole number", (value) => Number.isSafeInteger(value) && value >= 0);
const threadCount = numeric(
  `a whole number from 1 to ${MOST_THREADS}`,
  (value) => Number.isInteger(value) && value >= 1 && value <= MOST_THREADS,
);

function backendChoice(text: string): string {
  if (BACKENDS.includes(text) || isModule(text)) return text;
  throw new InvalidArgumentError(`Allowed choices are ${BACKENDS.join(", ")}, or a module such as ./my-backend.js.`);
}
