/** A triangle by columns: column j holds rows 0 to j. */
export type Upper = Float64Array[];

/** R with RᵀR = D, or nothing if D is not positive definite. Zeros at the top of a column stay, and cost nothing. */
export function cholesky(D: Upper): Upper | undefined {
  const R = D.map((column) => column.slice());
  const tops = R.map((column) => column.findIndex((value) => value !== 0));
  for (let j = 0; j < R.length; j++) {
    const column = R[j];
    if (tops[j] < 0) return undefined;
    for (let i = tops[j]; i <= j; i++) {
      const earlier = R[i];
      let rest = column[i];
      for (let k = Math.max(tops[i], tops[j]); k < i; k++) rest -= earlier[k] * column[k];
      if (i === j && !(rest > 0)) return undefined;
      column[i] = i === j ? Math.sqrt(rest) : rest / earlier[i];
    }
  }
  return R;
}

/** Overwrites b with R⁻¹b, for the leading part of R that b spans. */
function backSubstitute(R: Upper, b: Float64Array): Float64Array {
  for (let j = b.length - 1; j >= 0; j--) {
    const column = R[j];
    b[j] /= column[j];
    for (let i = 0; i < j; i++) b[i] -= column[i] * b[j];
  }
  return b;
}

/** (RᵀR)⁻¹b. */
export function solveWith(R: Upper, b: Float64Array): Float64Array {
  const x = b.slice();
  R.forEach((column, j) => {
    for (let i = 0; i < j; i++) x[j] -= column[i] * x[i];
    x[j] /= column[j];
  });
  return backSubstitute(R, x);
}

/** R⁻¹, or nothing if R is singular. */
export function invert(R: Upper): Upper | undefined {
  if (R.some((column, j) => column[j] === 0)) return undefined;
  return R.map((_, j) => backSubstitute(R, new Float64Array(j + 1).fill(1, j)));
}

/** The upper triangle of RᵀR. */
export function gram(R: Upper): Upper {
  return R.map((column) => column.map((_, i) => R[i].reduce((sum, value, k) => sum + value * column[k], 0)));
}
