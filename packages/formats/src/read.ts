import { MehrotraError, type Problem, type Sense } from "@mehrotra/core";
import { readCbf } from "./cbf/read.js";
import { detectFormat, skipComments, unknownFormat } from "./detect.js";
import { ParseError, type Warning } from "./diagnostics.js";
import { readLp } from "./lp/read.js";
import { readMps } from "./mps/read.js";
import { checkChoice } from "./options.js";
import { type DecodeOptions, decodeText } from "./text/decode.js";
import { withinFence } from "./text/fence.js";
import { toPlainText } from "./text/plain.js";
import { Source } from "./text/source.js";

export interface ReadOptions<Other extends string = never> extends DecodeOptions {
  /** Default: detected from the content. "mps" covers QPS, and detects the free or fixed layout. */
  readonly format?: "mps" | "free-mps" | "fixed-mps" | "lp" | "cbf" | Other;
  /** Holds whatever the file says. PuLP's MPS files give theirs only in a comment. */
  readonly sense?: Sense;
}

export interface ReadResult<Other extends string = never> {
  readonly problem: Problem;
  readonly warnings: Warning[];
  /** For a CBF file it is "cbf". The type leaves that out, so that a program which lists these cases still compiles. */
  readonly format: "mps" | "lp" | Other;
}

/** A further format, for `readWith`. */
export interface Reader<Name extends string> {
  readonly name: Name;
  detect(text: string): boolean;
  /** What it adds to `warnings` reaches the caller. */
  read(text: string, fileName: string | undefined, warnings?: Warning[]): Problem;
}

export type FileContent = string | Uint8Array | ArrayBuffer;

/** Reads the content of an MPS, QPS, CPLEX LP or CBF file. */
export function readProblem(data: FileContent, options?: ReadOptions): ReadResult {
  return readWith([], data, options);
}

/** `readProblem` with further formats, which get the same decoding, limits and options. */
export function readWith<Other extends string = never>(
  others: readonly Reader<Other>[],
  data: FileContent,
  options: ReadOptions<Other> = {},
): ReadResult<Other> {
  if (typeof options !== "object" || !options) throw new MehrotraError("invalid-option", "options must be an object");
  for (const key of Object.keys(options)) checkChoice("option", key, ["format", "fileName", "encoding", "sense"]);
  const { format, fileName } = options;
  if (fileName !== undefined && typeof fileName !== "string") {
    throw new MehrotraError("invalid-option", "fileName must be a string");
  }
  const formats = ["mps", "free-mps", "fixed-mps", "lp", "cbf", ...others.map(({ name }) => name)];
  if (format !== undefined) checkChoice("format", format, formats);
  if (options.sense !== undefined) checkChoice("sense", options.sense, ["minimize", "maximize"]);

  const { text, warnings } = decodeText(data, options);
  try {
    const result = readText(others, text, options);
    return { ...result, warnings: warnings.concat(result.warnings) };
  } catch (error) {
    // A wrong guess can be the whole cause: in Shift JIS, the second byte of a letter may be a backslash.
    if (error instanceof ParseError && warnings.some(({ code }) => code === "encoding-guessed")) {
      error.message += " (the file is not UTF-8 and was read as Windows-1252; if that is wrong, give its encoding)";
    }
    throw error;
  }
}

function readText<Other extends string>(
  others: readonly Reader<Other>[],
  text: string,
  options: ReadOptions<Other>,
  unfenced = false,
): ReadResult<Other> {
  const { format, fileName, sense } = options;
  const source = new Source(text, fileName);
  const readFenced = (atStart: boolean): ReadResult<Other> | undefined => {
    const inner = unfenced ? undefined : withinFence(source, atStart);
    const result = inner === undefined ? undefined : readText(others, inner, options, true);
    return result && { ...result, warnings: source.warnings.toArray().concat(result.warnings) };
  };
  const fenced = readFenced(true);
  if (fenced) return fenced;

  const other = others.find((reader) => (format ? reader.name === format : reader.detect(text)));
  if (other) return readOther(other, text, options);
  const plain = toPlainText(text, fileName);
  const open = (): Source => new Source(plain, fileName);
  const chosen = format ?? detectFormat(plain);
  if (chosen) return chosen === "mps" ? readEitherLayout(open(), open(), sense) : readAs(chosen, open(), sense);

  const afterComments = others.find((reader) => reader.detect(text.slice(skipComments(text))));
  const result = afterComments ? readOther(afterComments, text, options) : readFenced(false);
  if (!result) throw unknownFormat(open());
  return result;
}

function readOther<Other extends string>(
  reader: Reader<Other>,
  text: string,
  { fileName, sense }: ReadOptions<Other>,
): ReadResult<Other> {
  const warnings: Warning[] = [];
  const problem = reader.read(text, fileName, warnings);
  return { problem: sense ? { ...problem, sense } : problem, warnings, format: reader.name };
}

function readAs(format: string, source: Source, sense: Sense | undefined): ReadResult {
  if (format === "cbf") {
    return {
      problem: readCbf(source, sense),
      warnings: source.warnings.toArray(),
      format: format as ReadResult["format"],
    };
  }
  const layout = format === "fixed-mps" ? "fixed" : "free";
  const problem = format === "lp" ? { ...readLp(source), ...(sense && { sense }) } : readMps(source, layout, sense);
  return { problem, warnings: source.warnings.toArray(), format: format === "lp" ? "lp" : "mps" };
}

/** Only names with spaces and card numbers need the fixed layout. Where both fail, the one that got further knows the cause. */
function readEitherLayout(free: Source, fixed: Source, sense: Sense | undefined): ReadResult {
  try {
    return readAs("free-mps", free, sense);
  } catch (freeError) {
    if (!(freeError instanceof ParseError) || freeError.code === "too-large") throw freeError;
    try {
      return readAs("fixed-mps", fixed, sense);
    } catch (fixedError) {
      throw fixed.progress > free.progress ? fixedError : freeError;
    }
  }
}
