// Plain data as JSON, without loss. JSON has no Infinity, NaN, -0, undefined or typed arrays, so all but strings,
// booleans, null and ordinary numbers travel as a pair [tag, content]; no key of the user's can be taken for a tag.
//
//   ±Infinity, NaN, -0   ["number", "-Infinity"]
//   undefined            ["undefined", null]
//   array                ["Array", [item, …]]
//   object, Map          ["Object", [key, value, …]], ["Map", [key, value, …]]
//   typed array          ["Float64Array", "base64 of its little-endian bytes"]
import { MehrotraError } from "mehrotra";
import { notPlainData } from "../errors.js";

export type Encoded = string | number | boolean | null | Encoded[];

const TYPED_ARRAYS = { Float64Array, Float32Array, Int32Array, Uint32Array, Int8Array, Uint8Array };
const SPECIAL_NUMBERS = ["Infinity", "-Infinity", "NaN", "-0"];
/** Far deeper than any problem, model or solution. It stops a cycle. */
const MAX_DEPTH = 32;

export function encode(value: unknown, depth = 0): Encoded {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value === undefined) return ["undefined", null];
  if (typeof value === "number") {
    if (Object.is(value, -0)) return ["number", "-0"];
    return Number.isFinite(value) ? value : ["number", String(value)];
  }
  if (depth > MAX_DEPTH) throw notPlainData("the value refers to itself.");

  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  const inner = (item: unknown): Encoded => encode(item, depth + 1);
  if (Array.isArray(value)) return ["Array", Array.from(value, inner)];
  if (tag === "Object") return [tag, Object.entries(value).flat().map(inner)];
  if (value instanceof Map) return ["Map", [...value].flat().map(inner)];
  if (ArrayBuffer.isView(value) && Object.hasOwn(TYPED_ARRAYS, tag)) {
    return [tag, Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64")];
  }
  throw notPlainData(`it holds a ${tag}.`);
}

export function decode(value: unknown, depth = 0): unknown {
  if (value === null || ["string", "number", "boolean"].includes(typeof value)) return value;
  if (!Array.isArray(value) || value.length !== 2 || depth > MAX_DEPTH) throw malformed("a value is no tagged pair");

  const [tag, content] = value;
  if (tag === "undefined") return undefined;
  if (tag === "number" && SPECIAL_NUMBERS.includes(content)) return Number(content);
  if (typeof content === "string" && typeof tag === "string" && Object.hasOwn(TYPED_ARRAYS, tag)) {
    return decodeTypedArray(tag as keyof typeof TYPED_ARRAYS, content);
  }
  if (Array.isArray(content)) {
    const items = content.map((item) => decode(item, depth + 1));
    if (tag === "Array") return items;
    if (tag === "Object") return Object.fromEntries(pairs(items));
    if (tag === "Map") return new Map(pairs(items));
  }
  throw malformed("a value has an unknown tag, or the wrong content for its tag");
}

function decodeTypedArray(tag: keyof typeof TYPED_ARRAYS, base64: string): ArrayBufferView {
  const bytes = Buffer.from(base64, "base64");
  const type = TYPED_ARRAYS[tag];
  // Buffer skips what is not base64, which would shift every later number.
  if (bytes.length !== Buffer.byteLength(base64, "base64") || bytes.length % type.BYTES_PER_ELEMENT !== 0) {
    throw malformed(`a ${tag} is damaged`);
  }
  return new type(new Uint8Array(bytes).buffer);
}

function pairs(items: unknown[]): [string, unknown][] {
  const entries: [string, unknown][] = [];
  for (let i = 0; i < items.length; i += 2) {
    const key = items[i];
    if (typeof key !== "string" || i + 1 === items.length) throw malformed("keys and values do not alternate");
    entries.push([key, items[i + 1]]);
  }
  return entries;
}

export function malformed(detail: string): MehrotraError {
  return new MehrotraError("invalid-job", `The job is malformed: ${detail}.`);
}
