import { expect, test } from "vitest";
import { countWords, pages, readPage } from "./pages.js";

const MOST_WORDS = 18_000;

test("words are counted in headings, sentences, lists and tables, but not in samples, addresses or markup", () => {
  const page = [
    "# One two",
    "<!-- a marker -->",
    "Three **four**, `five six` [seven](a/b.md).",
    "- eight\n- nine",
    "| ten | eleven |\n| --- | --- |\n| twelve | – |",
    "```ts\nconst sample = 1;\n```",
  ];
  expect(countWords(page.join("\n\n"))).toBe(12);
});

test(`all the pages together hold under ${MOST_WORDS} words`, async ({ annotate }) => {
  const counts = pages.map((page) => [page, countWords(readPage(page))]).sort((a, b) => b[1] - a[1]);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  await annotate(`${total} words`);
  expect(total, counts.map((entry) => entry.join(" ")).join("\n")).toBeLessThan(MOST_WORDS);
});
