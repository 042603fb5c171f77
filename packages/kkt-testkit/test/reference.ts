import type { KKTBackend } from "@mehrotra/core";
import { expand } from "../src/matrices.js";
import { seeded } from "../src/random.js";

/** A dense LDLᵀ without pivoting. Seed 0 eliminates x first, as the normal equations do; others shuffle the order. */
export function unpivoted(seed: number): KKTBackend {
  return {
    name: `unpivoted LDL, order ${seed}`,
    create({ A, Q }) {
      const n = A.columns;
      const size = n + A.rows;
      const random = seeded(seed);
      const keys = Array.from({ length: size }, (_, i) => (seed ? random() : i));
      const order = keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b]);
      const L = order.map(() => new Float64Array(size));
      const pivots = new Float64Array(size);
      let constraints = expand(A);
      let hessian = Q && expand(Q);
      const entry = (i: number, j: number) => {
        if (i < n && j < n) return -(hessian?.get(i, j) ?? 0);
        return i >= n && j >= n ? 0 : constraints.get(Math.max(i, j) - n, Math.min(i, j));
      };
      return {
        refresh() {
          constraints = expand(A);
          hessian = Q && expand(Q);
        },
        factor(p, d) {
          return order.every((at, i) => {
            const row = L[i];
            let pivot = entry(at, at) + (at < n ? -p[at] : d[at - n]);
            for (let j = 0; j < i; j++) {
              let sum = entry(at, order[j]);
              for (let k = 0; k < j; k++) sum -= row[k] * L[j][k] * pivots[k];
              row[j] = sum / pivots[j];
              pivot -= row[j] * sum;
            }
            pivots[i] = pivot;
            return at < n ? pivot < 0 : pivot > 0;
          });
        },
        solve(rhs, out) {
          const z = order.map((at) => rhs[at]);
          for (let i = 0; i < size; i++) for (let k = 0; k < i; k++) z[i] -= L[i][k] * z[k];
          for (let i = size - 1; i >= 0; i--) {
            z[i] /= pivots[i];
            for (let k = i + 1; k < size; k++) z[i] -= L[k][i] * z[k];
            out[order[i]] = z[i];
          }
        },
      };
    },
  };
}
