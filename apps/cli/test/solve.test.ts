import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { example, jsonLines, row, scattered, UNBOUNDED, workspace } from "./command.js";

const near = (value) => expect.closeTo(value, 4);

// Flour and the oven bind: 4 bread + 2 cake = 100 and bread + 2 cake = 40, with prices 5/3 and 70/3.
test("the summary is on standard output, and the log on standard error", async () => {
  const { code, stdout, stderr } = await workspace().run("solve bakery.mps");
  expect(code).toBe(0);
  expect(row(stdout, "Status")).toEqual(["optimal"]);
  expect(row(stdout, "Objective")).toEqual([near(1100)]);
  expect(row(stdout, "biscuits")).toEqual([near(0), near(-5)]);
  expect(row(stdout, "oven")).toEqual([near(40), near(70 / 3)]);
  expect(stderr).toContain("bakery.mps: 3 constraints, 3 variables, 8 non-zeros");
  expect(stderr.match(/^ +\d+ /gm)).toHaveLength(Number.parseInt(row(stdout, "Iterations")[0], 10));
});

test("--json is one line with the answer by name, and --quiet leaves standard error empty", async () => {
  const { stdout, stderr } = await workspace().run("solve bakery.lp --json --quiet");
  expect(jsonLines(stdout)).toMatchObject([
    {
      version: 1,
      file: "bakery.lp",
      status: "optimal",
      objective: near(1100),
      values: { bread: near(20), cake: near(10), biscuits: near(0) },
      duals: { flour: near(5 / 3), oven: near(70 / 3), butter: near(0) },
      warnings: [],
    },
  ]);
  expect(stderr).toBe("");
});

test("standard input may be gzipped", async () => {
  const { stdout } = await workspace().run("solve - --json", { input: gzipSync(example("bakery.json")) });
  expect(jsonLines(stdout)).toMatchObject([{ file: "-", objective: near(1100) }]);
});

test.each(["dense", "sparse", "ldl", "parallel"])("--kkt %s runs that backend", async (kkt) => {
  const { stdout } = await workspace().run(`solve bakery.mps --json --kkt ${kkt}`);
  expect(jsonLines(stdout)).toMatchObject([{ objective: near(1100), backend: { name: kkt } }]);
});

test("the pool starts by itself only for a costly factor, and not with --threads 1", async () => {
  const { run } = workspace({ "costly.lp": scattered(2003) });
  const solved = async (line) => jsonLines((await run(`solve --json ${line}`)).stdout)[0];
  expect(await solved("costly.lp --threads 2")).toMatchObject({
    objective: near(2003 / 3),
    backend: { name: "parallel" },
  });
  expect((await solved("costly.lp --threads 1 --max-iterations 1")).backend.name).not.toBe("parallel");
  expect((await solved("bakery.lp --threads 2")).backend.name).not.toBe("parallel");
});

test("an infeasible model is explained by name, without the constraint that is not to blame", async () => {
  const { code, stdout } = await workspace().run("solve overbooked.lp");
  expect(code).toBe(2);
  expect(row(stdout, "hours")).toEqual(["constraint", "<= 160", expect.any(Number)]);
  expect(row(stdout, "chair_orders")).toEqual(["constraint", ">= 50", expect.any(Number)]);
  expect(row(stdout, "tables")).toEqual(["bound", ">= 20", expect.any(Number)]);
  expect(stdout).not.toMatch(/timber|Objective/);
});

test("--minimal-conflict makes a large model's conflict minimal", async () => {
  const idle = Array.from({ length: 2000 }, (_, k) => ` idle${k}: z${k} <= 1\n`).join("");
  const input = `Minimize\n obj: x\nSubject To\n a: x + y >= 10\n b: x + 2 y <= 4\n c: 2 x + y <= 4\n${idle}End\n`;
  const isMinimal = async (flag) =>
    JSON.parse((await workspace().run(`solve - --json${flag}`, { input })).stdout).conflictIsMinimal;
  expect([await isMinimal(""), await isMinimal(" --minimal-conflict")]).toEqual([false, true]);
});

test("an unbounded model shows the variable that runs away", async () => {
  const { code, stdout } = await workspace().run("solve -", { input: UNBOUNDED });
  expect(code).toBe(3);
  expect(row(stdout, "up")[1]).toBeGreaterThan(0);
});

test.each([
  ["--max-iterations 1", "iteration-limit"],
  ["--time-limit 0.000001", "time-limit"],
])("%s leaves the model undecided", async (flag, status) => {
  const { code, stdout } = await workspace({ "a.lp": scattered(101) }).run(`solve a.lp ${flag}`);
  expect(code).toBe(4);
  expect(row(stdout, "Status")[0]).toMatch(new RegExp(`^${status}`));
  expect(row(stdout, "Objective")[0]).toContain("not verified");
});

test("a looser --tolerance takes fewer iterations", async () => {
  const { run } = workspace();
  const iterations = async (flag) => jsonLines((await run(`solve portfolio.lp --json ${flag}`)).stdout)[0].iterations;
  expect(await iterations("--textbook --tolerance 1e-2")).toBeLessThan(await iterations("--textbook"));
});

test("presolve leaves nothing of a trivial model to iterate on, unless it is off", async () => {
  const { run } = workspace({ "a.lp": "Minimize\n 2 x\nSubject To\n c: x >= 3\nEnd\n" });
  const solved = async (flag) => jsonLines((await run(`solve a.lp --json ${flag}`)).stdout)[0];
  expect(await solved("")).toMatchObject({ objective: near(6), iterations: 0 });
  for (const flag of ["--no-presolve", "--textbook"]) expect((await solved(flag)).iterations).toBeGreaterThan(0);
});

test("integers are kept to, and --textbook refuses them with the flag that relaxes them", async () => {
  const { run } = workspace({ "a.lp": "Maximize\n x\nSubject To\n c: 2 x <= 3\nGeneral\n x\nEnd\n" });
  const { stdout, stderr } = await run("solve a.lp");
  expect([row(stdout, "Objective"), row(stdout, "Bound")]).toEqual([[1], [1]]);
  expect(stderr).toMatch(/nodes +best objective +bound +gap\n(.*\n)*.* 1\.0+e\+0 +1\.0+e\+0 +0\.00%/);
  expect(await run("solve a.lp --textbook")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: a\.lp: .*--relax.*\n$/),
  });
  expect(row((await run("solve a.lp --relax")).stdout, "Objective")).toEqual([near(1.5)]);
});

test("--vertex ends a tie at a corner", async () => {
  const input = TIE;
  const [{ vertex, values }] = jsonLines((await workspace().run("solve - --json --vertex", { input })).stdout);
  expect(vertex).toBe(true);
  expect(Object.values(values).sort()).toEqual([0, 0, near(1)]);
});

const TIE = "Maximize\n x + y + z\nSubject To\n a: x + y + z <= 1\n b: x - y + 2 z <= 5\nEnd\n";
const tall = (rows) => `Minimize\n x\nSubject To\n${" x >= 1\n".repeat(rows)}End\n`;

test("an LP gets a vertex unless it is large or the flags say otherwise, alone or among many", async () => {
  const { run, read } = workspace({ "tie.lp": TIE, "5000.lp": tall(5000), "5001.lp": tall(5001) });
  const answers = async (line) => jsonLines((await run(`solve ${line} --json --no-presolve`)).stdout);
  const [[alone], many, [off], [textbook], [forced]] = await Promise.all(
    [
      "tie.lp -o tie.csv",
      "tie.lp 5000.lp 5001.lp portfolio.lp overbooked.lp",
      "tie.lp --no-vertex",
      "tie.lp --textbook",
      "5001.lp --vertex",
    ].map(answers),
  );
  expect(Object.values(alone.values).sort()).toEqual([0, 0, 1]);
  expect(many[0]).toEqual(alone);
  expect(many.map(({ vertex }) => vertex)).toEqual([true, true, undefined, undefined, undefined]);
  for (const { vertex, values } of [off, textbook])
    expect([vertex, values.x > 0.1, values.y > 0.1]).toEqual([undefined, true, true]);
  expect([forced.vertex, forced.basis.variables, alone.basis]).toEqual([true, { x: "basic" }, undefined]);
  expect(read("tie.csv")).toMatch(/^kind,name,value,dual,slack\r\n/);
});

test("--sense sets what PuLP leaves in a comment, and the warning names it", async () => {
  const input = "*SENSE:Maximize\nNAME\nROWS\n N z\nCOLUMNS\n x z 2\nBOUNDS\n UP b x 3\nENDATA\n";
  const { run } = workspace();
  const [plain, maximised, converted] = await Promise.all(
    ["solve - -q", "solve - -q --sense max", "convert - - --to lp --sense maximize"].map((line) =>
      run(line, { input }),
    ),
  );
  expect([row(plain.stdout, "Objective"), plain.stderr]).toEqual([[0], expect.stringContaining("--sense maximize")]);
  expect([row(maximised.stdout, "Objective"), maximised.stderr]).toEqual([[6], ""]);
  expect(converted.stdout).toMatch(/^Maximize/);
});

// The prices stay positive while bread's profit is in [25, 100]. With oven hours h, cake is (4h - 100) / 6, in [0, 12].
test("--sensitivity prints how far each cost and right-hand side may move", async () => {
  const { stdout } = await workspace().run("solve bakery.lp --sensitivity");
  expect(row(stdout, "bread")).toEqual(["basic", near(20), 0, 30, near(70), near(5)]);
  expect(row(stdout, "biscuits")).toEqual(["lower", 0, near(-5), 20, near(5), "inf"]);
  expect(row(stdout, "oven")).toEqual(["upper", near(40), near(70 / 3), 40, near(3), near(15)]);
});

test("long lists are cut, unless --all is given", async () => {
  const { run } = workspace({ "a.lp": scattered(101) });
  expect((await run("solve a.lp")).stdout).toContain("… and 81 more");
  expect((await run("solve a.lp --all")).stdout.match(/^x\d+ /gm)).toHaveLength(101);
});

test("a reader's warning is printed with its place, even with --quiet", async () => {
  const input = "Minimize\n x\nSubject To\n c: x + y >= 1\nBounds\n y <= -4\nEnd\n";
  const { stderr } = await workspace({ "a.lp": input }).run("solve a.lp --quiet");
  expect(stderr).toMatch(/^warning: a\.lp:6: .*\n$/);
});

test("a guessed encoding is a warning that names the flag, and the flag settles it", async () => {
  const input = Buffer.from("Maximize\n \xe9\nSubject To\n c: \xe9 <= 2\nEnd\n", "latin1");
  const { run } = workspace();
  expect((await run("solve - -q", { input })).stderr).toMatch(/^warning: <stdin>: .*--encoding\n$/);
  const { stdout, stderr } = await run("solve - -q --json --encoding windows-1251", { input });
  expect([jsonLines(stdout)[0].values, stderr]).toEqual([{ й: near(2) }, ""]);
});

test("names cannot steer the terminal, and JSON keeps them whole", async () => {
  const name = "\x1b[2J\x9b1m\u202e\nStatus";
  const model = JSON.stringify({ maximize: { [name]: 1 }, variables: { [name]: { max: 2 } } });
  const { run } = workspace({ "a.json": model });
  const [plain, json] = [await run("solve a.json"), await run("solve a.json --json")];
  expect(plain.stdout).toContain("\\u001b[2J\\u009b1m\\u202e\\u000aStatus");
  expect(plain.stdout + plain.stderr + json.stdout).not.toMatch(/[^\P{C}\n]/u);
  expect(jsonLines(json.stdout)[0].values).toEqual({ [name]: near(2) });
});

test("a reader that goes away ends the command without a word", async () => {
  const { child, ended } = workspace().start("solve bakery.mps --quiet");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 141, stderr: "" });
});

test("a log that nobody reads does not stop the solve", async () => {
  const { child, ended } = workspace().start("solve bakery.mps --json");
  child.stderr.destroy();
  expect(await ended).toMatchObject({ code: 0, stdout: expect.stringContaining('"optimal"') });
});
