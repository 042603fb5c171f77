import { createProblem } from "@mehrotra/core";

/** mulberry32. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

/**
 * A problem built around its answer: a pair (x, z) that is complementary in each cone and bound, a proof of
 * infeasibility, or a ray. Rows, cones and columns are then given units up to `10 ** spread` apart.
 */
export function planted(seed, outcome, { spread = 0, size = 4, quadratic = false } = {}) {
  const random = seeded(seed);
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1));
  const signed = () => 2 * random() - 1;
  const positive = () => 0.2 + random();
  const unit = () => 10 ** (spread * signed());
  const [x, z, ray, lower, upper, units, cones] = [[], [], [], [], [], [], []];

  /** In a cone of this size: on its boundary, and `depth` inside. */
  const member = (kind, tail, depth, lean) => {
    const norm = Math.hypot(...tail);
    const heads = kind === "rotated" ? [(norm * lean) / Math.SQRT2, norm / lean / Math.SQRT2] : [norm];
    return [...heads.map((head) => head + depth), ...tail];
  };
  for (let count = whole(1, size); count > 0; count--) {
    const kind = random() < 0.5 ? "rotated" : "second-order";
    const length = whole(1, size);
    const [tail, lean] = [Array.from({ length }, signed), positive()];
    const inside = () => member(kind, Array.from({ length }, signed), positive(), positive());
    const edge = member(kind, tail, 0, lean);
    const normal = member(
      kind,
      tail.map((value) => -value),
      0,
      1 / lean,
    );
    const zero = edge.map(() => 0);
    const place = outcome === "tip" ? 0 : whole(0, 3);
    const pair =
      outcome === "infeasible"
        ? [inside(), place > 0 ? inside() : zero]
        : [
            [zero, inside()],
            [inside(), zero],
          ][place];
    const [own, skew] = [unit(), unit()];
    cones.push({ kind, members: edge.map((_, l) => x.length + l) });
    ray.push(...(random() < 0.7 ? inside() : zero));
    (pair?.[0] ?? edge).forEach((value, l) => {
      // Members with bounds, though none that bind, cannot stand for themselves.
      const isBounded = outcome !== "unbounded" && random() < 0.2;
      lower.push(isBounded ? value - positive() : -Infinity);
      upper.push(Infinity);
      x.push(value);
      units.push(kind === "rotated" && l < 2 ? own * skew ** (1 - 2 * l) : own);
    });
    z.push(...(pair?.[1] ?? normal));
  }
  for (let count = whole(1, 2 * size); count > 0; count--) {
    const place = whole(0, 2);
    const value = signed();
    x.push(value);
    z.push(place === 0 ? positive() : 0);
    ray.push(positive());
    lower.push([value, value - positive(), -Infinity][place]);
    upper.push(Infinity);
    units.push(unit());
  }

  const n = x.length;
  const A = Array.from({ length: whole(1, n - 1) }, () =>
    x.map(() => (random() < Math.max(0.05, 3 / size) ? signed() : 0)),
  );
  const y = A.map(() => (random() < 0.7 ? positive() : 0));
  const isEquation = A.map(() => random() < 0.5);
  const priced = () =>
    x.map((_, j) =>
      dot(
        y,
        A.map((row) => row[j]),
      ),
    );
  if (outcome === "unbounded") for (const row of A) row[n - 1] -= dot(row, ray) / ray[n - 1];
  if (outcome === "infeasible") {
    A.push(priced().map((sum, j) => -sum - z[j]));
    y.push(1);
  }
  const rowLower = A.map((row, i) => dot(row, x) - (y[i] === 0 && !isEquation[i] ? positive() : 0));
  if (outcome === "infeasible")
    rowLower[A.length - 1] +=
      dot(z, x) + positive() - dot(z.slice(cones.at(-1).members.at(-1) + 1), x.slice(cones.at(-1).members.at(-1) + 1));
  const rowUpper = rowLower.map((bound, i) => (isEquation[i] ? bound : Infinity));
  const cost = outcome === "optimal" || outcome === "tip" ? priced().map((sum, j) => sum + z[j]) : x.map(signed);
  if (outcome === "unbounded") cost[n - 1] -= (dot(cost, ray) + positive()) / ray[n - 1];

  // A convex row through x, with a multiplier: Σ (f'x)² + a'x ≤ b.
  const quadraticRows = [];
  for (let count = quadratic && outcome !== "unbounded" ? whole(1, 2) : 0; count > 0; count--) {
    const factors = Array.from({ length: whole(1, size) }, () => x.map(() => (random() < 0.5 ? signed() : 0)));
    factors[0][whole(0, n - 1)] = 1;
    const matrix = x.map((_, i) => x.map((_, j) => factors.reduce((sum, f) => sum + f[i] * f[j], 0)));
    const linear = x.map(() => (count > 1 ? signed() : 0));
    const weight = random() < 0.7 ? positive() : 0;
    matrix.forEach((row, j) => {
      cost[j] -= weight * (2 * dot(row, x) + linear[j]);
    });
    quadraticRows.push({ row: A.length, matrix });
    A.push(linear);
    rowLower.push(-Infinity);
    rowUpper.push(
      dot(linear, x) +
        dot(
          x,
          matrix.map((row) => dot(row, x)),
        ) +
        (weight === 0 ? positive() : 0),
    );
  }

  const rowUnits = A.map(unit);
  const sense = random() < 0.3 ? -1 : 1;
  const money = sense * unit();
  const problem = createProblem({
    sense: sense < 0 ? "maximize" : "minimize",
    cost: cost.map((value, j) => (money * value) / units[j]),
    A: A.map((row, i) => row.map((value, j) => (rowUnits[i] * value) / units[j])),
    rowLower: rowLower.map((bound, i) => bound * rowUnits[i]),
    rowUpper: rowUpper.map((bound, i) => bound * rowUnits[i]),
    colLower: lower.map((bound, j) => bound * units[j]),
    colUpper: upper,
    cones,
    quadraticRows: quadraticRows.map(({ row, matrix }) => ({
      row,
      matrix: matrix.map((line, i) => line.map((value, j) => (rowUnits[row] * value) / (units[i] * units[j]))),
    })),
  });
  return {
    problem,
    status: outcome === "tip" ? "optimal" : outcome,
    objective: money * dot(cost, x),
    scale: Math.abs(money),
  };
}
