import { callOnNumbers } from "./functions.js";
import { Call, Product, QuadraticForm, type Scalar, Sum, type Term, Unknown } from "./terms.js";

/** Gives the value of any quantity at one point. Shared parts are worked out once, and depth takes no stack. */
export function evaluator(valueAt: (variable: Unknown) => number): (item: Scalar) => number {
  const known = new WeakMap<Term, number>();
  const isOpen = (item: Scalar): item is Term =>
    typeof item !== "number" && !(item instanceof Unknown || known.has(item));
  const read = (item: Scalar): number =>
    typeof item === "number" ? item : item instanceof Unknown ? valueAt(item) : (known.get(item) as number);
  return (root) => {
    const stack = [root];
    while (stack.length > 0) {
      const [term, height] = [stack[stack.length - 1], stack.length];
      if (isOpen(term)) {
        const items = itemsOf(term);
        for (const item of items) if (isOpen(item)) stack.push(item);
        if (stack.length > height) continue;
        known.set(term, apply(term, items.map(read)));
      }
      stack.pop();
    }
    return read(root);
  };
}

function itemsOf(term: Term): readonly Scalar[] {
  if (term instanceof Sum) return term.terms;
  return term instanceof Product ? [term.left, term.right] : (term as Call | QuadraticForm).items;
}

function apply(term: Term, numbers: readonly number[]): number {
  if (term instanceof Sum) return numbers.reduce((total, number, k) => total + term.weights[k] * number, term.constant);
  if (term instanceof Call) return callOnNumbers(term.name, numbers);
  if (!(term instanceof QuadraticForm)) return numbers[0] * numbers[1];
  const { columns, colStart, rowIndex, values } = term.matrix;
  let total = 0;
  for (let j = 0; j < columns; j++) {
    for (let k = colStart[j]; k < colStart[j + 1]; k++) total += numbers[rowIndex[k]] * values[k] * numbers[j];
  }
  return total;
}
