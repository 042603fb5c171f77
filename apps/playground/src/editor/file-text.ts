import { decodeText, type Warning } from "@mehrotra/formats";

/** Well above the largest public test problem; past it, the editor's copies of the text strain a tab. */
const MAX_BYTES = 100_000_000;

/** The text of a file, gzipped or not, in any encoding that the readers know. */
export async function fileText(file: File): Promise<{ text: string; warnings: Warning[] }> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const gzipped = first === 0x1f && second === 0x8b;
  const reader = (gzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream()).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_BYTES) {
      await reader.cancel();
      throw new Error(`it holds more than the playground's ${MAX_BYTES / 1e6} MB; use the mehrotra command`);
    }
    chunks.push(chunk.value);
  }
  return decodeText(await new Blob(chunks).arrayBuffer());
}
