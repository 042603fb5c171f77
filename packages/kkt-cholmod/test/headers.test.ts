import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { needs } from "../../../tooling/testing/programs.js";
import { CODE, COMMON, COMMON_BYTES, DENSE, PROTOTYPES, SPARSE } from "../src/layout.js";

const folder = process.env.MEHROTRA_CHOLMOD_HEADERS ?? "/usr/include/suitesparse";

/** The C type of each parameter that we pass as an untyped pointer. */
function typed(prototype) {
  const sparse = "cholmod_sparse";
  const dense = "cholmod_dense";
  const object = `cholmod_${prototype.match(/_(?:free|allocate)_(\w+)/)?.[1] ?? "factor"}`;
  const types = { common: "cholmod_common", A: sparse, L: "cholmod_factor", B: dense, Bset: sparse };
  const handles = { X: dense, Y: dense, E: dense, Xset: sparse, handle: object };
  return prototype
    .replace(/^void/, object)
    .replace(/void \*(\w+)/g, (_, name) => (name in types ? `${types[name]} *` : `${handles[name]} **`));
}

it("agrees with cholmod.h on every offset, code and prototype", (context) => {
  const compiler = needs("cc", context);
  if (process.env.MEHROTRA_REQUIRE_ALL !== "1") context.skip(!existsSync(`${folder}/cholmod.h`), "no cholmod.h");
  const offsets = (type, fields) => Object.entries(fields).map(([field, at]) => `offsetof(${type}, ${field}) == ${at}`);
  const claims = [
    ...offsets("cholmod_common", COMMON),
    ...offsets("cholmod_sparse", SPARSE),
    ...offsets("cholmod_dense", DENSE),
    ...Object.keys(COMMON).map((field) => `sizeof(((cholmod_common *)0)->${field}) == 4`),
    ...Object.entries(CODE).map(([name, value]) => `CHOLMOD_${name} == ${value}`),
    `sizeof(cholmod_common) <= ${COMMON_BYTES}`,
  ];
  const input = [
    "#include <stddef.h>",
    "#include <stdint.h>",
    "#include <cholmod.h>",
    ...claims.map((claim) => `_Static_assert(${claim}, "");`),
    // A second declaration must agree with the first.
    ...Object.values(PROTOTYPES).map((prototype) => `${typed(prototype)};`),
  ].join("\n");
  const result = spawnSync(compiler, ["-fsyntax-only", `-I${folder}`, "-xc", "-"], { input, encoding: "utf8" });
  expect([result.stderr, result.status]).toEqual(["", 0]);
});
