import { decodeText, type Warning } from "@mehrotra/formats";
import { readUpTo } from "../keep/read-up-to.js";

/** Well above the largest public test problem; past it, the editor's copies of the text strain a tab. */
const MAX_BYTES = 100_000_000;

/** The text of a file, gzipped or not, in any encoding that the readers know. */
export async function fileText(file: File): Promise<{ text: string; warnings: Warning[] }> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const gzipped = first === 0x1f && second === 0x8b;
  const bytes = await readUpTo(
    gzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream(),
    MAX_BYTES,
  );
  if (!bytes) throw new Error(`it holds more than the playground's ${MAX_BYTES / 1e6} MB; use the mehrotra command`);
  return decodeText(bytes);
}
