import { isDiagonal } from "@mehrotra/core";
import { expect, it } from "vitest";
import { allChecks } from "../src/checks/all.js";
import { runCheck } from "../src/run-check.js";
import { unpivoted } from "./reference.js";

const sound = unpivoted(0);
const check = allChecks().find(({ hessian }) => hessian === "general");

function refusing({ A, Q }) {
  if (Q && !isDiagonal(Q)) throw new Error("Q is not diagonal");
  return sound.create({ A, Q });
}

it.each([
  ["refuses a general Q", refusing, /missing hessian: "diagonal".*Q is not diagonal/],
  ["ignores Q", ({ A }) => sound.create({ A }), /missing hessian: "none"/],
  ["is wrong without a Q too", () => ({ factor: () => true, solve: (_, out) => out.fill(1) }), /^solve gave/],
])("names the cause where a backend %s", (name, create, message) => {
  expect(() => runCheck(check, { name, create })).toThrow(message);
});
