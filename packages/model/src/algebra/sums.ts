import { type Scalar, Sum, type Term } from "./terms.js";

/** A sum of up to so many terms is copied into a larger one. A longer one is shared, so that `total + x` in a loop is cheap. */
const MOST_COPIED = 8;

/** For a sum that is still being built. */
export function addTo(total: Sum, item: Scalar, weight: number): void {
  if (typeof item === "number") total.constant += weight * item;
  else if (item instanceof Sum && item.terms.length <= MOST_COPIED) {
    total.constant += weight * item.constant;
    for (let k = 0; k < item.terms.length; k++) {
      total.terms.push(item.terms[k]);
      total.weights.push(weight * item.weights[k]);
    }
  } else {
    total.terms.push(item);
    total.weights.push(weight);
  }
}

/** The sum of the items, each times its weight or 1. */
export function combine(items: readonly Scalar[], weights?: ArrayLike<number>): Scalar {
  const total = new Sum();
  for (let k = 0; k < items.length; k++) addTo(total, items[k], weights ? weights[k] : 1);
  return total.terms.length > 0 ? total : total.constant;
}

export function asTerm(item: Scalar): Term {
  return typeof item === "number" ? new Sum([], [], item) : item;
}

/**
 * The same quantity with no sum among its terms, which may repeat. A shared sum is opened once, after all that hold it
 * have added to its weight: a state that is written in terms of the one before would otherwise double at each step.
 */
export function flatten(root: Scalar): Sum {
  if (typeof root === "number") return new Sum([], [], root);
  if (!(root instanceof Sum)) return new Sum([root], [1]);
  if (!root.terms.some((term) => term instanceof Sum)) return root;
  const sums = new Map([[root, { holders: 0, weight: 1 }]]);
  for (const { terms } of sums.keys()) {
    for (const term of terms) {
      if (!(term instanceof Sum)) continue;
      const seen = sums.get(term);
      if (seen) seen.holders++;
      else sums.set(term, { holders: 1, weight: 0 });
    }
  }
  const flat = new Sum();
  const ready: [Sum, number][] = [[root, 1]];
  for (const [{ terms, weights, constant }, weight] of ready) {
    flat.constant += weight * constant;
    for (const [k, term] of terms.entries()) {
      const inner = term instanceof Sum && sums.get(term);
      if (inner) {
        inner.weight += weight * weights[k];
        if (--inner.holders === 0) ready.push([term, inner.weight]);
      } else addTo(flat, term, weight * weights[k]);
    }
  }
  return flat;
}
