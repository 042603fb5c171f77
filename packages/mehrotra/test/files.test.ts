import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { compileModel, MehrotraError, readProblem, solve, writeProblem, writeSolution } from "mehrotra";
import { describe, expect, it } from "vitest";

const fixture = (name) => readFileSync(new URL(`./fixtures/small/${name}`, import.meta.url));
const cases = Object.entries(JSON.parse(fixture("expected.json").toString())).filter(([name]) =>
  name.startsWith("read-"),
);

describe("the small reading cases", () => {
  it.each(cases)("%s", (name, { status, objective }) => {
    const run = () => solve(readProblem(fixture(name)).problem);
    if (status === "error") expect(run).toThrow(MehrotraError);
    else
      expect(run()).toMatchObject({ status, ...(status === "optimal" && { objective: expect.closeTo(objective, 4) }) });
  });
});

describe("files as other tools write them", () => {
  const file = (name) => readFileSync(new URL(`./fixtures/files/${name}`, import.meta.url));

  it.each(Object.entries(JSON.parse(file("expected.json").toString())))("%s", (name, { status, objective }) => {
    expect(solve(readProblem(file(name)).problem)).toMatchObject({ status, objective: expect.closeTo(objective, 5) });
  });
});

describe("a JSON model", () => {
  const json = (variables, minimize = "{}") => `{\n "minimize": ${minimize},\n "variables": ${variables}\n}`;

  it("is read from UTF-16, with non-breaking spaces kept in names alone", () => {
    const text = `\ufeff${json('["a b"]', '{"a b": 2}').replaceAll(" ", "\xa0")}`;
    const { problem, format } = readProblem(Buffer.from(text, "utf16le"));
    expect([format, problem.colNames, [...problem.cost]]).toEqual(["json", ["a\xa0b"], [2]]);
  });

  const clean = json('["a//b", "c,]"]', '{"a//b": 2, "c,]": 3}');

  it.each([
    ["json-comment", `// a plan, {not} yet\n${clean}`],
    ["json-comment", `/* a "plan" */ ${clean}`],
    ["json-comment", clean.replace("},", '}, # per "unit"')],
    ["json-comment", clean.replace(": 2", ":/* each\n */2")],
    ["trailing-comma", clean.replace("3}", "3 , }")],
    ["trailing-comma", clean.replace('"]\n', '"],\n')],
    ["markdown-fence", `\`\`\`json\n${clean}\n\`\`\`\n`],
    ["markdown-fence", `Here is the model:\n\`\`\`json\n${clean}\n\`\`\`\nEnjoy.`],
  ])("is read as people type it, with the warning %s", (code, text) => {
    expect(readProblem(text)).toMatchObject({ ...readProblem(clean), warnings: [{ code }] });
  });

  it("finds a variable however its accent is composed, and keeps the declared spelling", () => {
    const { problem } = readProblem(json('["caf\xe9", "the\u0301"]', '{"cafe\u0301": 2, "th\xe9": 3}'));
    expect([problem.colNames, [...problem.cost]]).toEqual([
      ["caf\xe9", "the\u0301"],
      [2, 3],
    ]);
  });

  it("may have a comment between a trailing comma and its bracket", () => {
    expect(readProblem(clean.replace("3}", "3, // last\n}")).problem).toEqual(readProblem(clean).problem);
  });

  it("takes the sense that it is given", () => {
    expect(readProblem(clean, { sense: "maximize" }).problem).toEqual({
      ...readProblem(clean).problem,
      sense: "maximize",
    });
  });

  it("holds up to 256 very long names, however often each is used, and so does an answer by name", () => {
    const names = Array.from({ length: 257 }, (_, k) => String(k).padEnd(17_000, "x"));
    const model = (variables) => json(JSON.stringify(variables), JSON.stringify(variables.map((name) => [name, 1])));
    const refusal = expect.objectContaining({ code: "too-large", message: expect.stringContaining("256 names") });
    expect(readProblem(model(names.slice(1))).problem.colNames).toEqual(names.slice(1));
    expect(() => readProblem(model(names))).toThrow(refusal);
    const { problem } = readProblem(`min x${names.join(" + x")}\nend`);
    expect(() => writeSolution(problem, solve(problem), "json")).toThrow(refusal);
  });

  it.each(
    [
      [json('["tea"]', '{"tae": 1}'), "invalid-model", 2, 15, 'Did you mean "tea"?'],
      [json('{"x": {}, "x": {}}'), "parse-error", 3, 25, "given twice"],
      [json('{"x": {"max": 1,5}}'), "parse-error", 3, 31, "decimal point"],
      [json('{"x": {"max": Infinity}}'), "parse-error", 3, 29, "write null"],
      [json('["x",,]'), "parse-error", 3, 20, "expected a JSON value"],
      [json('{"x": {"min": 1}, "\\u0078": {}}'), "parse-error", 3, 33, "given twice"],
      [json("[“x”]"), "parse-error", 3, 16, "straight double quotes"],
      [json('["x"] /* open'), "parse-error", 3, 21, "never closed"],
      [`\`\`\`json\n// tea\n${json('["tea",]', '{"tae": 1}')}\n\`\`\``, "invalid-model", 4, 15, 'Did you mean "tea"?'],
      ['{"variables": ["x"', "parse-error", 1, 19, "cut short"],
      ["[".repeat(100_000), "parse-error", 1, 34, "nested"],
    ].map(([text, ...rest]) => [() => readProblem(text), ...rest]),
  )("places error %#", (read, code, line, column, cause) => {
    expect(read).toThrow(expect.objectContaining({ code, line, column, message: expect.stringContaining(cause) }));
  });
});

describe("writing a problem", () => {
  const row = (min, max) => ({ variables: ["x"], constraints: { r: { terms: { x: 1 }, min, max } } });

  it("gives files that highs solves to the same optimum", async () => {
    // x = 4 - y on the range's upper side; then -3x - y + y² + 7 is least at y = -1.
    const model = {
      minimize: { "in flow": -3, "y[1]": -1 },
      quadratic: { "y[1]": { "y[1]": 1 } },
      constant: 7,
      variables: { "in flow": {}, "y[1]": { min: null, max: -0.5 }, end: {} },
      constraints: { 1: { terms: { "in flow": 1, "y[1]": 1 }, min: 2, max: 4 }, RHS: { terms: {}, min: null } },
    };
    const highs = await loadHighs();
    for (const format of ["mps", "lp"]) {
      const other = highs.createModel();
      other.options.set({ output_flag: false });
      other.readModel({ format, data: writeProblem(model, format).text });
      other.run();
      expect(other.getObjectiveValue()).toBeCloseTo(-6, 5);
      other.dispose();
    }
  });

  it("keeps a range whose width is no double", () => {
    const [min, max] = [-0.7, 0.9];
    expect([min + (max - min), max - (max - min)]).not.toContain(max);
    const { rowLower, rowUpper } = readProblem(writeProblem(row(min, max), "mps").text).problem;
    expect([...rowLower, ...rowUpper]).toEqual([min, max]);
  });

  it("joins the two rows of a range only while they agree", () => {
    const edited = writeProblem(row(1, 2), "lp").text.replace("+ x <=", "+ 3 x <=");
    expect(readProblem(edited).problem.rowNames).toEqual(["r", "r_upper"]);
  });

  it("lists changed names in the file, and leaves legal ones alone", () => {
    const { text } = writeProblem({ variables: ["a b", "a_b"] }, "mps");
    expect(text).toContain('* column a_b_2 was "a b"');
    expect(readProblem(text).problem.colNames).toEqual(["a_b_2", "a_b"]);
  });

  it("says what a format cannot hold", () => {
    expect(writeProblem(row(null, 1e25), "lp").warnings).toMatchObject([{ code: "huge-bound" }]);
    expect(() => writeProblem(row(1e25, null), "lp")).toThrow("use JSON");
    expect(() => writeProblem(row(2, 1), "mps")).toThrow("bounds cross");
    expect(() => writeProblem(row(1, 2), "xml")).toThrow("use mps, lp, cbf, json");
  });
});

describe("writing a solution", () => {
  const names = ["=1+1", "007", 'a,"b"', "'q", "\x1b[2J\x9b"];
  const problem = compileModel({
    maximize: names.map((name) => [name, 1]),
    variables: names.map((name) => [name, { equal: -2 }]),
    constraints: { "@cap": { terms: { "007": 1 }, max: 5 } },
  });

  it("keeps names as text in CSV", () => {
    expect(writeSolution(problem, solve(problem), "csv").split("\r\n")).toEqual([
      "kind,name,value,dual,slack",
      "version,,1,,",
      "status,,optimal,,",
      "objective,,-10,,",
      "variable,'=1+1,-2,1,",
      "variable,'007,-2,1,",
      'variable,"a,""b""",-2,1,',
      "variable,''q,-2,1,",
      "variable,\\u001b[2J\\u009b,-2,1,",
      "constraint,'@cap,-2,0,7",
      "",
    ]);
  });

  it("adds columns for the basis and the ranges", () => {
    const lines = writeSolution(problem, solve(problem, { sensitivity: true }), "csv").split("\r\n");
    expect(lines[0]).toBe("kind,name,value,dual,slack,basis,range_lower,range_upper");
    expect(lines.at(-2)).toBe("constraint,'@cap,-2,0,7,basic,-2,Infinity");
  });

  it("gives one line of versioned JSON", () => {
    const text = writeSolution(problem, solve(problem), "json");
    expect(text).toMatch(/^[ -~]+\n$/);
    expect(JSON.parse(text)).toMatchObject({
      version: 1,
      status: "optimal",
      objective: -10,
      values: { [names[4]]: -2 },
      slack: { "@cap": 7 },
    });
  });
});

it("names a guessed encoding when the file then fails to parse", () => {
  // In Shift JIS, 表 ends in the byte of a backslash.
  const bytes = Buffer.from('{ "variables": ["\x95\x5c"] }', "latin1");
  expect(() => readProblem(bytes)).toThrow(/read as Windows-1252.*give its encoding/);
  expect(readProblem(bytes, { encoding: "shift_jis" }).problem.colNames).toEqual(["表"]);
});
