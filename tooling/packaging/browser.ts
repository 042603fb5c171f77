import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { findProgram } from "../testing/programs.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".mjs": "text/javascript" };

/** The kinds of page to try: a title, its headers, and whether it may run Wasm. */
export const PAGES = [
  ["a plain page", {}, true],
  [
    "a cross-origin isolated page",
    { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" },
    true,
  ],
  [
    "a page whose content-security policy forbids Wasm",
    { "Content-Security-Policy": "default-src 'self'; worker-src blob:" },
    false,
  ],
];

/** Serves a built site on loopback with the given headers, and returns the JSON that its page puts in `<output>`. */
export async function pageOutput(site, headers) {
  const executablePath = findProgram("chromium");
  if (!executablePath) throw new Error("This check needs chromium on PATH.");

  const server = createServer((request, response) => {
    const file = join(site, new URL(request.url, "http://127.0.0.1").pathname);
    const type = TYPES[extname(file)];
    if (type && existsSync(file)) response.writeHead(200, { ...headers, "Content-Type": type }).end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage();
    const crashed = new Promise((_, reject) => page.on("pageerror", reject));
    const output = page
      .goto(`http://127.0.0.1:${server.address().port}/index.html`)
      .then(() => page.textContent("output"));
    return JSON.parse(await Promise.race([output, crashed]));
  } finally {
    await browser.close();
    server.close();
  }
}
