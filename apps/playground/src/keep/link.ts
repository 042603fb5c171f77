// Version 1 is `#v=1&model=DATA`, where DATA is a `Shared` as JSON, in zlib's format, in base64url. Browsers send no
// fragment to the host, and zlib's checksum shows when a link was cut short.

import type { Preferences } from "./preferences.js";
import { readUpTo } from "./read-up-to.js";

export interface Shared extends Preferences {
  readonly name: string;
  readonly text: string;
}

const VERSION = "1";
/** Chromium opens addresses of up to 2 MB, and Firefox of up to 1 MB. */
const MAX_CHARACTERS = 1_000_000;
const MAX_BYTES = 20_000_000;

export async function toFragment(shared: Shared): Promise<string> {
  const json = new Blob([JSON.stringify(shared)]);
  const packed =
    json.size <= MAX_BYTES &&
    (await readUpTo(json.stream().pipeThrough(new CompressionStream("deflate")), 0.75 * MAX_CHARACTERS));
  if (!packed) throw new Error("This model is too large for a link. Use Save, and send the file.");
  const binary = Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join("");
  return `#v=${VERSION}&model=${btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function holdsModel(fragment: string): boolean {
  return fieldsOf(fragment).has("v");
}

export async function fromFragment(fragment: string): Promise<Shared> {
  const fields = fieldsOf(fragment);
  if (fields.get("v") !== VERSION) throw new Error("This link was made by another version of the playground.");
  const shared = await unpack(fields.get("model") ?? "").catch(() => undefined);
  if (typeof shared?.name === "string" && typeof shared.text === "string") return shared;
  throw new Error("This link is damaged, or was cut short when it was copied.");
}

function fieldsOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.slice(1));
}

async function unpack(data: string): Promise<Shared | undefined> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  const json = await readUpTo(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")), MAX_BYTES);
  return json && JSON.parse(new TextDecoder().decode(json));
}
