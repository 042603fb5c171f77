import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import GithubSlugger from "github-slugger";
import { expect, test } from "vitest";
import { root } from "../../scripts/lib/workspace.mjs";
import { pages, tokensOf } from "./pages.js";

const plainText = (token) => token.tokens?.map(plainText).join("") ?? token.text;

function anchorsOf(page) {
  const slugger = new GithubSlugger();
  return tokensOf(page, "heading").map((heading) => slugger.slug(plainText(heading)));
}

function leadsSomewhere(page, href) {
  const [path, anchor] = decodeURIComponent(href).split("#");
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(root, target))) return false;
  return !anchor || !target.endsWith(".md") || anchorsOf(target).includes(anchor);
}

test.each(pages)("the relative links of %s lead somewhere", (page) => {
  const links = [...tokensOf(page, "link"), ...tokensOf(page, "image")].map(({ href }) => href);
  expect(links.filter((href) => !/^[a-z]+:/.test(href) && !leadsSomewhere(page, href))).toEqual([]);
});

test("the README links to every page under docs/", () => {
  const linked = tokensOf("README.md", "link").map(({ href }) => href.replace(/^\.\/|#.*/g, ""));
  expect(pages.filter((page) => dirname(page) === "docs" && !linked.includes(page))).toEqual([]);
});
