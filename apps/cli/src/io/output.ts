import { randomUUID } from "node:crypto";
import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { MehrotraError } from "mehrotra";
import { systemReason, usageError } from "../failure.js";
import { deferSignal } from "./signals.js";

const GZIP_SUFFIX = /\.gz$/i;

/** "mps" for `model.MPS.gz`. */
export function extensionOf(file: string): string {
  return extname(file.replace(GZIP_SUFFIX, "")).slice(1).toLowerCase();
}

/** Refuses, before any long work, a file that could not be written or that is the input itself. */
export function checkOutput(file: string, input: string): void {
  const fault = outputFault(file, input);
  if (fault) throw usageError(`cannot write ${file}: ${fault}`);
}

function outputFault(file: string, input: string): string | undefined {
  try {
    const existing = statSync(file, { throwIfNoEntry: false, bigint: true });
    accessSync(existing ? file : dirname(file), constants.W_OK);
    if (existing?.isDirectory()) return "it is a folder";
    if (!existing?.isFile()) return undefined;
    const source = statSync(input, { throwIfNoEntry: false, bigint: true });
    return source?.ino === existing.ino && source.dev === existing.dev ? "it is the input file" : undefined;
  } catch (error) {
    return systemReason(error);
  }
}

/** Replaces a file by a complete one, or leaves it as it was. A name that ends in .gz is compressed. */
export async function writeOutput(file: string, text: string): Promise<void> {
  const data = GZIP_SUFFIX.test(file) ? gzipSync(text) : text;
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    // A pipe or a device has nothing to replace.
    if (existing && !existing.isFile()) writeFileSync(file, data);
    else await deferSignal(() => replace(existing ? realpathSync(file) : file, data, existing?.mode));
  } catch (cause) {
    throw new MehrotraError("cannot-write", `cannot write ${file}: ${systemReason(cause)}`, { cause });
  }
}

function replace(file: string, data: string | Uint8Array, mode: number | undefined): void {
  const draft = join(dirname(file), `.mehrotra-${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, data, { flag: "wx", mode, flush: true });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
