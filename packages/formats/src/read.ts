import { MehrotraError, type Problem } from "@mehrotra/core";
import { detectFormat } from "./detect.js";
import { ParseError, type Warning } from "./diagnostics.js";
import { readLp } from "./lp/read.js";
import { readMps } from "./mps/read.js";
import { checkChoice } from "./options.js";
import { type DecodeOptions, decodeText } from "./text/decode.js";
import { toPlainText } from "./text/plain.js";
import { Source } from "./text/source.js";

export interface ReadOptions<Other extends string = never> extends DecodeOptions {
  /** Default: detected from the content. "mps" covers QPS, and detects the free or fixed layout. */
  readonly format?: "mps" | "free-mps" | "fixed-mps" | "lp" | Other;
}

export interface ReadResult<Other extends string = never> {
  readonly problem: Problem;
  readonly warnings: Warning[];
  readonly format: "mps" | "lp" | Other;
}

/** A further format, for `readWith`. */
export interface Reader<Name extends string> {
  readonly name: Name;
  detect(text: string): boolean;
  read(text: string, fileName: string | undefined): Problem;
}

export type FileContent = string | Uint8Array | ArrayBuffer;

/** Reads the content of an MPS, QPS or CPLEX LP file. */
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
  for (const key of Object.keys(options)) checkChoice("option", key, ["format", "fileName", "encoding"]);
  const { format, fileName } = options;
  if (fileName !== undefined && typeof fileName !== "string") {
    throw new MehrotraError("invalid-option", "fileName must be a string");
  }
  const formats = ["mps", "free-mps", "fixed-mps", "lp", ...others.map(({ name }) => name)];
  if (format !== undefined) checkChoice("format", format, formats);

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
  { format, fileName }: ReadOptions<Other>,
): ReadResult<Other> {
  const other = others.find((reader) => (format ? reader.name === format : reader.detect(text)));
  if (other) return { problem: other.read(text, fileName), warnings: [], format: other.name };
  const plain = toPlainText(text, fileName);
  const open = (): Source => new Source(plain, fileName);
  const chosen = format ?? detectFormat(open());
  return chosen === "mps" ? readEitherLayout(open(), open()) : readAs(chosen, open());
}

function readAs(format: string, source: Source): ReadResult {
  const problem = format === "lp" ? readLp(source) : readMps(source, format === "fixed-mps" ? "fixed" : "free");
  return { problem, warnings: source.warnings.toArray(), format: format === "lp" ? "lp" : "mps" };
}

/** Only names with spaces need the fixed layout. Where both fail, the one that got further knows the cause. */
function readEitherLayout(free: Source, fixed: Source): ReadResult {
  try {
    return readAs("free-mps", free);
  } catch (freeError) {
    if (!(freeError instanceof ParseError)) throw freeError;
    try {
      return readAs("fixed-mps", fixed);
    } catch (fixedError) {
      throw fixed.progress > free.progress ? fixedError : freeError;
    }
  }
}
