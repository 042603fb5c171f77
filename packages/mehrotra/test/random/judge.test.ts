import { solve } from "mehrotra";
import { expect, test } from "vitest";
import { judge } from "./judge.js";
import { KINDS } from "./planted.js";
import { plantedFor, toProblem } from "./trial.js";

test.each(KINDS)("the judge of planted problems catches a spoilt answer (%s)", (kind) => {
  const planted = plantedFor({ seed: 7, kind, curvature: "linear", decades: 0 });
  const solution = solve(toProblem(planted));
  const verdict = (change) => judge(planted, { ...solution, ...change }).verdict;
  const certificate = solution.certificate?.map((value) => -value);
  expect(verdict({})).toBe("right");
  expect(verdict({ objective: solution.objective + 0.01, certificate })).toBe("false");
  expect(verdict({ status: kind === "infeasible" ? "optimal" : "infeasible" })).toBe("false");
  expect(verdict({ status: "inaccurate" })).toBe("undecided");
});
