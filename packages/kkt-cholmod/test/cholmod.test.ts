import { cheapest, createProblem, createSolver, toCsc } from "@mehrotra/core";
import { augmentedLdl } from "@mehrotra/kkt-ldl";
import { describeBackend } from "@mehrotra/kkt-testkit";
import { orderForm } from "@mehrotra/linalg";
import { describe, expect, it } from "vitest";
import { cholmod } from "../src/index.js";
import { CODE } from "../src/layout.js";
import { openLibrary } from "../src/library.js";
import { NativeCholesky } from "../src/native-cholesky.js";
import { Workspace } from "../src/workspace.js";
import { isInstalled, options } from "./installed.js";

const failure = (code, text) => expect.objectContaining({ code, message: expect.stringMatching(text) });
const ones = (length) => new Float64Array(length).fill(1);

it("says what to install where the library is missing", async () => {
  const missing = cholmod({ library: "./no-such-library.so" });
  await expect(missing).rejects.toEqual(failure("backend-failed", /no-such-library.*apt-get install libcholmod3/));
});

it.runIf(process.platform === "linux")("refuses another library", async () => {
  await expect(cholmod({ library: "libm.so.6" })).rejects.toEqual(failure("backend-failed", /not CHOLMOD.*apt-get/));
});

it.each([{ threads: 0 }, { threads: 1.5 }, { library: 3 }, { thread: 2 }, "libcholmod.so"])(
  "refuses %j",
  async (bad) => {
    await expect(cholmod(bad)).rejects.toEqual(failure("invalid-option", /library.*threads/));
  },
);

describe.runIf(isInstalled)("on the real library", () => {
  describeBackend(() => cholmod(options), "cholmod");

  it("refuses a build whose settings lie elsewhere", async () => {
    const library = await openLibrary(options.library, 1);
    const start = (common) => library.call.start(common + 8n);
    const shifted = { ...library, call: { ...library.call, start, finish: () => 1 } };
    expect(() => new Workspace(shifted)).toThrow(/does not keep supernodal/);
  });

  it("turns a failed allocation into too-large", async () => {
    const space = new Workspace(await openLibrary(options.library, 1));
    const allocate = () => space.call("allocateDense", 2 ** 25, 2 ** 25, 2 ** 25, CODE.REAL);
    expect(allocate).toThrow(failure("too-large", /does not fit/));
    space.free();
  });

  it("frees all that CHOLMOD allocated, once, and refuses to work afterwards", async () => {
    const library = await openLibrary(options.library, 1);
    // `malloc_count`, the blocks allocated and not yet freed.
    const blocks = (common) => Number(library.koffi.decode(common, 2008, "size_t"));
    const left = [];
    const finish = (common) => {
      library.call.finish(common);
      left.push(blocks(common));
    };
    const A = toCsc(Array.from({ length: 150 }, (_, i) => [1, i, i * i]));
    const solver = new NativeCholesky({ ...library, call: { ...library.call, finish } }, A, orderForm("normal", { A }));
    expect(solver.factor(ones(3), ones(150))).toBe(true);
    solver.solve(ones(150), ones(150));
    expect(blocks(solver.workspace.common)).toBeGreaterThan(10);
    solver.dispose();
    solver.dispose();
    expect(left).toEqual([0]);
    expect(() => solver.factor(ones(3), ones(150))).toThrow(/disposed/);
  });

  it("joins cheapest, which leaves it no dense column", async () => {
    const solver = createSolver({ kkt: cheapest([await cholmod(options), augmentedLdl()]) });
    // Cover each edge of a ring of 300: by halves, or by one column that is in every row.
    const ring = Array.from({ length: 300 }, (_, i) =>
      Array.from({ length: 300 }, (_, j) => Number(j === i || j === (i + 1) % 300)),
    );
    const outcomes = [ring, ring.map((row) => [...row, 1])].map((A) => {
      const { objective, backend } = solver.solve(createProblem({ cost: ones(A[0].length), A, rowLower: 1 }));
      return [objective, backend.name];
    });
    expect(outcomes).toEqual([
      [expect.closeTo(150, 5), "cholmod"],
      [expect.closeTo(1, 6), "ldl"],
    ]);
  });
});
