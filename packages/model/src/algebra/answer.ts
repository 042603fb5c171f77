import type { Problem } from "@mehrotra/core";
import { describe, ModelError } from "../model-error.js";
import type { IndexedSolution } from "../name-solution.js";
import { Fault, scalarOf } from "./arithmetic.js";
import type { Compiler } from "./compiler.js";
import { evaluator } from "./evaluate.js";
import { isIterable } from "./keys.js";
import { ownPart } from "./parts.js";
import { type Term, Unknown } from "./terms.js";
import type { Answer } from "./types.js";

/** Reads a solution by the model's handles. What was removed before the solve has the value and the dual 0. */
export function answerOf(compiler: Compiler, problem: Problem, solution: IndexedSolution, objective: Term): Answer {
  const { owner, columnOf, rowOf, comparisons } = compiler;
  const { x, duals, reducedCosts, rowActivity, certificate, conflict, basis, sensitivity, ...rest } = solution;
  const { coneDuals, conflictingCones, ...outcome } = rest;

  const locate = (given: unknown, method: string): [isColumn: boolean, index: number] => {
    const part = ownPart(given, owner, [method]);
    const index = (part instanceof Unknown ? columnOf : rowOf)[part.id];
    if (index === undefined) throw new ModelError([method], `${describe(part.name)} was added after this solve`);
    return [part instanceof Unknown, index];
  };
  const evaluate = evaluator((variable) => x[locate(variable, "value")[1]] ?? 0);
  const valueOfOne = (given: unknown): number => {
    try {
      return evaluate(scalarOf(given));
    } catch (error) {
      throw error instanceof Fault ? new ModelError(["value"], error.message) : error;
    }
  };
  const value = (given: unknown): number | number[] =>
    isIterable(given) ? Array.from(given, valueOfOne) : valueOfOne(given);

  const readers: Omit<Answer, keyof typeof outcome> = {
    value: value as Answer["value"],
    dual(of) {
      const [isColumn, index] = locate(of, "dual");
      return (isColumn ? reducedCosts : duals)[index] ?? 0;
    },
    slack(of) {
      const [isColumn, index] = locate(of, "slack");
      if (isColumn) throw new ModelError(["slack"], "expected a constraint, but found a variable");
      if (index < 0) return Infinity;
      // The row's activity will not do: where it does not bind, its helpers need not be tight.
      const { body, lower, upper } = comparisons[index];
      const activity = evaluate(body);
      return Math.min(
        lower === -Infinity ? Infinity : activity - lower,
        upper === Infinity ? Infinity : upper - activity,
      );
    },
    basis(of) {
      const [isColumn, index] = locate(of, "basis");
      return basis?.[isColumn ? "columns" : "rows"][index];
    },
    sensitivity(of) {
      const [isColumn, index] = locate(of, "sensitivity");
      const ranges = index < 0 ? undefined : sensitivity?.[isColumn ? "cost" : "rhs"];
      return ranges && { value: ranges.value[index], lower: ranges.lower[index], upper: ranges.upper[index] };
    },
    direction(of) {
      const [isColumn, index] = locate(of, "direction");
      return isColumn && outcome.status === "unbounded" && certificate ? (certificate[index] ?? 0) : undefined;
    },
    compiled: { problem, solution },
  };
  const reached = Number.isFinite(outcome.objective) ? evaluate(objective) : outcome.objective;
  return { ...outcome, objective: reached, ...readers };
}
