import type { MatrixInput } from "@mehrotra/core";
import { describe, ModelError } from "../model-error.js";
import { Fault, isScalar, scalarOf, type Value, valueFrom } from "./arithmetic.js";
import { forEachKeys, keyLists } from "./keys.js";
import { parse, type Template } from "./parse.js";
import { addTo, asTerm } from "./sums.js";
import { Comparison, Sum } from "./terms.js";
import type { Expression, KeySets, Rule } from "./types.js";

/** JavaScript gives each place in the code one array of strings for life. */
const templates = /* @__PURE__ */ new WeakMap<TemplateStringsArray, Template>();

/**
 * An expression or a comparison, as in math`${price} * ${x} + abs(${y}) <= 10`. It takes + - * / ^ and brackets, = <= >=,
 * and sum, dot, sumSquares, quadForm, abs, max, min and norm. Values never become text.
 */
export function math(
  strings: TemplateStringsArray,
  ...values: readonly (Expression | number | (Iterable<Expression | number> & object) | MatrixInput)[]
): Expression {
  if (!strings?.raw) throw new ModelError(["math"], "is a tag for a template. Write math`…`, with no brackets.");
  let place = 0;
  try {
    let template = templates.get(strings);
    if (!template) {
      template = parse(strings.raw);
      templates.set(strings, template);
    }
    const checked: Value[] = [];
    for (place = 1; place <= values.length; place++) checked.push(valueFrom(values[place - 1]));
    place = 0;
    const result = template(checked);
    if (result instanceof Comparison) return result;
    if (isScalar(result)) return asTerm(result);
    throw new Fault("the result is a list. Make one quantity of it, as sum, dot, max and norm do");
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const source = describe(strings.raw.join(`\${…}`).replace(/\s+/g, " "));
    throw new ModelError(["math"], `in ${place ? `value ${place} of ` : ""}${source}, ${error.message}`);
  }
}

/** The sum of a term over every combination of keys, but for those where the term is `false`. */
export function sum<const Sets extends KeySets>(
  ...setsAndTerm: [...Sets, Rule<Sets, Expression | number | false>]
): Expression;
export function sum(...given: unknown[]): Expression {
  const term = given.pop();
  if (typeof term !== "function" || given.length === 0) {
    throw new ModelError(["sum"], "takes lists of keys and then a function. For a list alone, write math`sum(…)`.");
  }
  const total = new Sum();
  forEachKeys(keyLists(given, ["sum"]), (keys) => {
    const item: unknown = term(...keys);
    try {
      if (item !== false) addTo(total, scalarOf(item), 1);
    } catch (error) {
      throw new ModelError(["sum"], `for ${keys.map(describe).join(", ")}, ${(error as Fault).message}`);
    }
  });
  return total;
}
