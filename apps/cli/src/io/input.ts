import { createReadStream, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { gunzipSync } from "node:zlib";
import { MAX_INPUT_BYTES, MehrotraError, type ReadOptions, type ReadResult, readProblem } from "mehrotra";
import { systemReason } from "../failure.js";

export const STANDARD_STREAM = "-";

export type InputFlags = Pick<ReadOptions, "format" | "encoding" | "sense">;

export function displayName(file: string): string {
  return file === STANDARD_STREAM ? "<stdin>" : file;
}

/** Reads a file, or standard input for "-". Gzip is told by the content, not the name. */
export async function loadProblem(file: string, { format, encoding, sense }: InputFlags): Promise<ReadResult> {
  const fileName = displayName(file);
  const stored = await readBytes(file);
  const bytes = stored[0] === 0x1f && stored[1] === 0x8b ? decompress(stored, fileName) : stored;
  return readProblem(bytes, { fileName, format, encoding, sense });
}

async function readBytes(file: string): Promise<Buffer> {
  try {
    const chunks: Buffer[] = [];
    let length = 0;
    // A pipe has no size to ask for, so the bytes are counted too.
    for await (const chunk of open(file)) {
      length += chunk.length;
      if (length > MAX_INPUT_BYTES) throw tooLarge(`${displayName(file)} is larger than`);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    if (cause instanceof MehrotraError) throw cause;
    const isFolder = (cause as NodeJS.ErrnoException).code === "EISDIR";
    const reason = isFolder ? "is a folder, not a file" : systemReason(cause);
    throw new MehrotraError("cannot-read", `${displayName(file)}: ${reason}`, { cause });
  }
}

function open(file: string): Readable {
  if (file === STANDARD_STREAM) return process.stdin;
  if (statSync(file).size > MAX_INPUT_BYTES) throw tooLarge(`${file} is larger than`);
  return createReadStream(file, { highWaterMark: 2 ** 20 });
}

function decompress(bytes: Buffer, fileName: string): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_INPUT_BYTES, chunkSize: 2 ** 20 });
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") throw tooLarge(`${fileName} expands past`);
    throw new MehrotraError("parse-error", `${fileName}: the gzip data is damaged or cut short (${message})`, {
      cause,
    });
  }
}

function tooLarge(subject: string): MehrotraError {
  return new MehrotraError("too-large", `${subject} the limit of ${MAX_INPUT_BYTES / 1e6} MB`);
}
