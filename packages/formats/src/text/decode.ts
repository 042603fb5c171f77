import { MehrotraError } from "@mehrotra/core";
import { printable, quote, type Warning } from "../diagnostics.js";
import { MAX_INPUT_BYTES } from "../limits.js";

export interface DecodeOptions {
  /** Shown in errors. It has no say in the format. */
  readonly fileName?: string;
  /** A `TextDecoder` label, for bytes without a byte-order mark. Default: UTF-8 or UTF-16, else Windows-1252. */
  readonly encoding?: string;
}

const CONTAINERS: readonly (readonly [signature: string, advice: string])[] = [
  ["\x1f\x8b", "is gzip-compressed: decompress it first, with zlib.gunzipSync or DecompressionStream"],
  ["PK\x03\x04", "is a zip archive or a workbook: extract the model from it"],
  ["BZh", "is bzip2-compressed: decompress it first"],
  ["\xfd7zXZ", "is xz-compressed: decompress it first"],
  ["\x28\xb5\x2f\xfd", "is zstd-compressed: decompress it first"],
  ["{\\rtf", "is rich text: save it as plain text"],
  ["\xff\xfe\0\0", "is UTF-32: save it as UTF-8"],
  ["\0\0\xfe\xff", "is UTF-32: save it as UTF-8"],
];

/** Bytes 0x80 to 0x9f of Windows-1252, which some releases of Node decode as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The text of a file however it was saved, without its byte-order mark and with "\n" in every line end. */
export function decodeText(
  data: string | Uint8Array | ArrayBuffer,
  { fileName, encoding }: DecodeOptions = {},
): { text: string; warnings: Warning[] } {
  const subject = fileName === undefined ? "the input" : printable(String(fileName));
  const input = typeof data === "string" ? data : toBytes(data);
  if (input.length > MAX_INPUT_BYTES) {
    throw new MehrotraError("too-large", `${subject} is larger than the limit of ${MAX_INPUT_BYTES / 1e6} MB`);
  }
  const warnings: Warning[] = [];
  const text = typeof input === "string" ? input : decodeBytes(input, encoding, subject, warnings);
  const unmarked = text.replace(/^\ufeff+/, "");
  return { text: unmarked.includes("\r") ? unmarked.replace(/\r(?![\r\n]?\n)/g, "\n") : unmarked, warnings };
}

function toBytes(data: unknown): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw new MehrotraError("invalid-option", "expected a file's content, as a string or as bytes");
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined, subject: string, warnings: Warning[]): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const container = CONTAINERS.find(([signature]) => head.startsWith(signature));
  if (container) throw new MehrotraError("parse-error", `${subject} ${container[1]}`);

  const known = markedEncoding(head) ?? encoding ?? unmarkedUtf16(head);
  const text = decodeStrictly(bytes, known ?? "utf-8");
  if (text !== undefined) return text;
  if (known !== undefined) throw new MehrotraError("parse-error", `${subject} is not valid ${known} text`);
  warnings.push({
    code: "encoding-guessed",
    message: "the file is not UTF-8 and was read as Windows-1252; if names look wrong, save it as UTF-8",
  });
  return decodeStrictly(bytes, "windows-1252") ?? "";
}

function markedEncoding(head: string): string | undefined {
  if (head.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  return head.startsWith("\xfe\xff") ? "utf-16be" : undefined;
}

/** Every format begins with an ASCII character, whose other byte in UTF-16 is zero. */
function unmarkedUtf16(head: string): string | undefined {
  if (head[0] === "\0") return head[1] === "\0" ? undefined : "utf-16be";
  return head[1] === "\0" ? "utf-16le" : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  const decoder = createDecoder(encoding);
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

function createDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch (cause) {
    throw new MehrotraError("invalid-option", `unknown encoding ${quote(String(encoding))}`, { cause });
  }
}
