import { describeBackend } from "@mehrotra/kkt-testkit";
import { afterAll, describe, expect, vi } from "vitest";
import { unpivoted } from "./reference.js";

// The measure must be fair to every order of elimination.
for (const seed of [0, 1, 2]) describeBackend(unpivoted(seed));

describe("an asynchronous factory of a backend for LPs alone", () => {
  const close = vi.fn();
  const create = vi.fn(unpivoted(3).create);
  describeBackend(async () => ({ name: "linear", hessian: "none", create, close }));
  afterAll(() => {
    expect(close).toHaveBeenCalledOnce();
    expect(create).toHaveBeenCalled();
    expect(create.mock.calls.filter(([matrices]) => matrices.Q)).toEqual([]);
  });
});
