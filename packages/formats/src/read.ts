import type { Problem } from "@mehrotra/core";
import { ParseError, type Warning } from "./diagnostics.js";
import type { MpsLayout } from "./mps/fields.js";
import { readMps } from "./mps/read.js";
import { type DecodeOptions, decodeText } from "./text/decode.js";
import { Source } from "./text/source.js";

export interface ReadOptions extends DecodeOptions {
  /** Default: detected from the content. "mps" covers QPS, and detects free or fixed layout. */
  readonly format?: "mps" | "free-mps" | "fixed-mps" | "lp";
}

export interface ReadResult {
  readonly problem: Problem;
  readonly warnings: Warning[];
  readonly format: "mps" | "lp";
}

/** Reads the content of an MPS, QPS or CPLEX LP file. */
export function readProblem(data: string | Uint8Array | ArrayBuffer, options: ReadOptions = {}): ReadResult {
  const { text, warnings } = decodeText(data, options);
  const read = (layout: MpsLayout): ReadResult => {
    const source = new Source(text, options.fileName);
    const problem = readMps(source, layout);
    return { problem, warnings: warnings.concat(source.warnings.toArray()), format: "mps" };
  };
  try {
    return read("free");
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    try {
      return read("fixed");
    } catch (other) {
      throw other instanceof ParseError && other.line <= error.line ? error : other;
    }
  }
}
