import type { KKTBackend } from "@mehrotra/core";
import { afterAll, beforeAll, describe, it } from "vitest";
import { allChecks } from "./checks/all.js";
import { appliesTo } from "./checks/check.js";
import { runCheck } from "./run-check.js";

type Closable = KKTBackend & { close?(): unknown };

/**
 * Declares the conformance suite for one backend. Call it at the top level of a vitest file.
 * A factory runs once, before the first test, and its backend's `close`, if any, runs after the last.
 */
export function describeBackend(
  source: KKTBackend | (() => KKTBackend | Promise<KKTBackend>),
  title: string = source.name || "the backend",
): void {
  describe(`${title} meets the KKT contract`, () => {
    let backend: Closable;
    beforeAll(async () => {
      backend = typeof source === "function" ? await source() : source;
    });
    afterAll(async () => {
      if (typeof source === "function") await backend?.close?.();
    });
    for (const check of allChecks()) {
      it(check.name, (test) => {
        if (!appliesTo(check, backend)) test.skip(`it declares hessian: "${backend.hessian}"`);
        runCheck(check, backend);
      });
    }
  });
}
