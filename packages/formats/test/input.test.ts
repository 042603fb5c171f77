import { gzipSync } from "node:zlib";
import { MAX_INPUT_BYTES } from "@mehrotra/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseNumber } from "../src/text/number.js";
import { failure, read } from "./support.js";

const SAMPLES = {
  lp: "Maximize\n 2 café + x€\nSubject To\n größe: café - x€ <= 4\nEnd\n",
  mps: "NAME\nOBJSENSE\n MAX\nROWS\n N z\n L größe\nCOLUMNS\n café z 2 größe 1\n x€ z 1 größe -1\nRHS\n b größe 4\nENDATA\n",
};
const MEANING = {
  sense: "maximize",
  cost: [2, 1],
  A: [[1, -1]],
  colNames: ["café", "x€"],
  rows: { größe: [-Infinity, 4] },
};
const utf16 = (text) => Buffer.from(text, "utf16le");

describe.each(Object.entries(SAMPLES))("a saved %s file", (_, sample) => {
  it.each([
    ["UTF-8", Buffer.from(sample)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${sample}`)],
    ["a string with a mark", `\ufeff${sample}`],
    ["an ArrayBuffer", new TextEncoder().encode(sample).buffer],
    ["UTF-16LE", utf16(`\ufeff${sample}`)],
    ["UTF-16BE", utf16(`\ufeff${sample}`).swap16()],
    ["UTF-16LE without a mark", utf16(sample)],
    ["UTF-16BE without a mark", utf16(sample).swap16()],
    ["CRLF", sample.replaceAll("\n", "\r\n")],
    ["CR", sample.replaceAll("\n", "\r")],
    ["tabs", sample.replace(/(?<!Subject) /g, "\t")],
    ["non-breaking spaces", sample.replaceAll(" ", "\xa0")],
    ["typographic minus signs", sample.replaceAll("-", "−")],
    ["one name with its accent apart", sample.replace("é", "e\u0301")],
    ["no final newline", sample.trimEnd()],
    ["the end mark of DOS", `${sample}\x1a`],
  ])("reads the same as %s", (_, data) => {
    expect(read(data, { fileName: "MISLEADING.JSON" })).toMatchObject({ ...MEANING, warnings: [] });
  });

  it.each([
    ["alone", `\`\`\`text\n${sample}\`\`\`\n`],
    ["among prose", `Here it is:\r\n\r\n~~~\r\n${sample}~~~\r\nGood luck.`],
    ["never closed", `\n\`\`\`\n${sample}`],
  ])("reads a Markdown fence %s, with a warning", (_, text) => {
    expect(read(text)).toMatchObject({ ...MEANING, warnings: ["markdown-fence"] });
  });

  it("counts lines from the top of a fenced file", () => {
    const broken = sample.replace("4", "4,5");
    expect(failure(`Model:\n\`\`\`\n${broken}\`\`\``).line).toBe(failure(broken).line + 2);
  });

  it("takes the sense that it is given", () => {
    expect(read(sample, { sense: "minimize" })).toMatchObject({ ...MEANING, sense: "minimize", warnings: [] });
  });

  it("says so when it guesses Windows-1252", () => {
    const bytes = Buffer.from(sample.replaceAll("€", "\x80"), "latin1");
    expect(read(bytes)).toMatchObject({ ...MEANING, warnings: ["encoding-guessed"] });
    expect(read(bytes, { encoding: "windows-1252" })).toMatchObject({ ...MEANING, warnings: [] });
    expect(failure(bytes, { encoding: "utf-8" }).message).toContain("not valid utf-8");
  });
});

describe("input that is no model", () => {
  it.each(
    [
      [gzipSync(SAMPLES.lp), undefined, "parse-error", "gzip"],
      [SAMPLES.mps.replace("RHS", "\0\0\0"), undefined, "parse-error", "damaged"],
      [new Uint8Array(MAX_INPUT_BYTES + 1), undefined, "too-large", "500 MB"],
      ["models/plan.MPS.gz", undefined, "parse-error", "name of a file"],
      [`# plan\n${SAMPLES.lp}`, undefined, "parse-error", "backslash"],
      [
        "// plan\n{}",
        undefined,
        "parse-error",
        'line 2, column 1: a JSON model is read by readProblem of the package "mehrotra"',
      ],
      [42, undefined, "invalid-option", "string or as bytes"],
      [SAMPLES.lp, { fromat: "lp" }, "invalid-option", "fromat"],
      [SAMPLES.lp, { sense: "up" }, "invalid-option", "minimize, maximize"],
      [
        `\`\`\`\n${SAMPLES.lp}\`\`\`\nor\n\`\`\`\n${SAMPLES.lp}\`\`\``,
        undefined,
        "parse-error",
        "second Markdown fence",
      ],
      [SAMPLES.lp, { format: "xml" }, "invalid-option", "xml"],
      [Buffer.from(SAMPLES.lp), { encoding: "morse" }, "invalid-option", "morse"],
    ].map(([data, options, code, cause]) => [cause, code, () => failure(data, options)]),
  )("names the cause: %s", (cause, code, fail) => {
    expect(fail()).toMatchObject({ code, message: expect.stringContaining(cause) });
  });

  it("quotes it briefly and without control characters", () => {
    const { message } = failure(`\x9b31m${"x".repeat(1000)}`);
    expect(message).toContain("\\u{9b}31m");
    expect(message.length).toBeLessThan(200);
  });
});

it("rounds decimals as the language does", () => {
  const decimal = fc.stringMatching(/^-?[1-9]\d{0,9}\.\d{0,10}(e-?\d{1,2})?$/);
  fc.assert(
    fc.property(decimal, (token) => parseNumber(token, 0, token.length) === Number(token)),
    { seed: 1, numRuns: 2000 },
  );
});
