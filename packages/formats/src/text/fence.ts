import type { Source } from "./source.js";

const FENCE = /^[ \t]*(?:```|~~~)[`~]*[ \t]*[\w.-]*[ \t\r]*$/gm;

/**
 * The text within a Markdown fence, on the lines where it stood; undefined if there is no fence. With `atStart`, nothing
 * may come before it.
 */
export function withinFence(source: Source, atStart: boolean): string | undefined {
  const { text } = source;
  if (atStart && !/^\s*[`~]/.test(text)) return undefined;
  const [open, close, another] = text.matchAll(FENCE);
  if (!open) return undefined;
  if (another) throw source.error("this is a second Markdown fence: keep only the model", another.index);
  const before = text.slice(0, open.index);
  const outside = /\S/.test(before + (close ? text.slice(close.index + close[0].length) : ""));
  const ignored = outside ? "and the text outside it are" : "around the model is";
  source.warn("markdown-fence", open.index, `the Markdown fence ${ignored} ignored`);
  return before.replace(/[^\n]+/g, "") + text.slice(open.index + open[0].length, close?.index);
}
