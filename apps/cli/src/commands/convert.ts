import { writeProblem } from "mehrotra";
import { usageError } from "../failure.js";
import { displayName, type InputFlags, loadProblem, STANDARD_STREAM } from "../io/input.js";
import { checkOutput, extensionOf, writeOutput } from "../io/output.js";
import { print, warn } from "../io/terminal.js";

export const MODEL_FORMATS = ["mps", "lp", "cbf", "json"] as const;
type ModelFormat = (typeof MODEL_FORMATS)[number];

interface ConvertFlags extends InputFlags {
  readonly to?: ModelFormat;
}

export async function convert(input: string, output: string, flags: ConvertFlags): Promise<void> {
  const toStream = output === STANDARD_STREAM;
  const format = flags.to ?? formatOf(output);
  if (!toStream) checkOutput(output, input);

  const read = await loadProblem(input, flags);
  warn(displayName(input), read.warnings);
  const { text, warnings } = writeProblem(read.problem, format);
  warn(toStream ? "<stdout>" : output, warnings);

  if (!toStream) await writeOutput(output, text);
  else if (process.stdout.isTTY) print(text.trimEnd().split("\n"));
  else process.stdout.write(text);
}

function formatOf(file: string): ModelFormat {
  const extension = extensionOf(file).replace("qps", "mps");
  const format = MODEL_FORMATS.find((known) => known === extension);
  if (!format)
    throw usageError(`cannot tell a format from the name ${file}: add --to mps, --to lp, --to cbf or --to json`);
  return format;
}
