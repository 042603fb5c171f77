import { randomBytes } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { fromFragment, toFragment } from "../src/keep/link.js";

const shared = { name: "Crème 🍮", text: "max x\nst x <= 1\nend", settings: { presolve: false }, tab: "Geometry" };
const version1 = (json) => `#v=1&model=${deflateSync(json).toString("base64url")}`;

test("version 1 is JSON in zlib's format in base64url, both ways", async () => {
  expect(await fromFragment(version1(JSON.stringify(shared)))).toEqual(shared);
  const [, data] = (await toFragment(shared)).match(/^#v=1&model=([\w-]+)$/);
  expect(JSON.parse(inflateSync(Buffer.from(data, "base64url")))).toEqual(shared);
});

test("a link that is cut short, is not a model or is of another version says so", async () => {
  await expect(fromFragment(version1(JSON.stringify(shared)).slice(0, -20))).rejects.toThrow("cut short");
  await expect(fromFragment(version1('{"text":1}'))).rejects.toThrow("damaged");
  await expect(fromFragment("#v=2&model=")).rejects.toThrow("another version");
});

test("a model too large for an address gets no link", async () => {
  await expect(toFragment({ name: "", text: randomBytes(800_000).toString("base64") })).rejects.toThrow("Use Save");
});
