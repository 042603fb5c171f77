import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { marked } from "marked";
import { filesUnder, root } from "../../scripts/lib/workspace.mjs";

/** Every page that people read: the Markdown files of the repository, less the generated ones. */
export const pages = [...filesUnder(root, /^(node_modules|dist|templates?|test|api\.md|CHANGELOG\.md|\..*)$/)]
  .filter((file) => file.endsWith(".md"))
  .map((file) => relative(root, file))
  .sort();

export const readPage = (page) => readFileSync(join(root, page), "utf8");

/** The tokens of one type, at any depth. */
export function tokensOf(page, type) {
  const found = [];
  marked.walkTokens(marked.lexer(readPage(page)), (token) => {
    if (token.type === type) found.push(token);
  });
  return found;
}

/** The words that are read as prose: all but those of code blocks. A number is a word, and punctuation is not. */
export function countWords(markdown) {
  const text = marked
    .parse(markdown)
    .replace(/<pre>.*?<\/pre>/gs, "")
    .replace(/<[^>]*>|&\w+;/g, "");
  return text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}
