import { cheapest, createSolver, fallback, instrument } from "@mehrotra/core";
import { expect, test } from "vitest";
import { fakeBackend } from "./fake-backend.js";
import { factory } from "./problems.js";

/** `price` is given the rival's cost, and returns undefined to decline. */
function bidder(name, price) {
  const backend = fakeBackend(name);
  return {
    ...backend,
    estimate(matrices, context, rival) {
      const cost = price(rival);
      if (cost === undefined) return undefined;
      return { cost, reason: `${name} bid ${cost}`, create: () => backend.create(matrices, context) };
    },
  };
}

function winner(...backends) {
  const solution = createSolver({ kkt: cheapest(backends) }).solve(factory());
  expect(solution.objective).toBeCloseTo(36, 6);
  return solution.backend;
}

const [dear, cheap, absent] = [bidder("dear", () => 9), bidder("cheap", () => 2), bidder("absent", () => undefined)];

test("the least estimate wins from any place, and gives the reason", () => {
  expect(winner(dear, cheap, absent)).toMatchObject({ name: "cheap", reason: "cheap bid 2" });
  expect(winner(absent, cheap, dear)).toMatchObject({ name: "cheap", reason: "cheap bid 2" });
});

test("a backend that waits for a rival is asked again", () => {
  const late = bidder("late", (rival) => rival && rival - 1);
  expect(winner(late, dear).reason).toBe("late bid 8");
});

test("where all decline, the last is used", () => {
  expect(winner(absent, { ...absent, name: "last" }).name).toBe("last");
});

test("wrapped and nested backends bid too", () => {
  expect(winner(dear, fallback(cheap, dear)).name).toBe("cheap");
  expect(winner(dear, cheapest([dear, cheap])).name).toBe("cheap");
  expect(winner(dear, instrument(cheap)).reason).toBe("cheap bid 2");
});

test("a backend without an estimate is refused by name", () => {
  expect(() => cheapest([dear, fakeBackend("mute")])).toThrow('"mute" has no estimate');
});
