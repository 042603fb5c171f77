// Builds two models as algebra, up to the matrices, and solves them. Fails if building 200,000 variables takes half as long
// as solving, or over twice as long for each variable as building 20,000. Times are medians of three, or of one solve.
import { type AlgebraicModel, compileModel, math, model, type Problem, solve, sum } from "mehrotra";

/** Repeats only after thousands of steps. */
const noise = (i: number, j: number): number => ((i * 7919 + j * 104_729 + ((i * j) % 613) * 31) % 9973) / 9973;

function production(variables: number): AlgebraicModel {
  const months = 50;
  const products = Array.from({ length: variables / months / 2 }, (_, id) => ({ id, hours: 1 + noise(id, 99) }));
  const plan = model();
  const make = plan.variables("make", products, months, { max: 100 });
  const stock = plan.variables("stock", products, months);
  plan.constraints("balance", products, months, (p, t) => {
    return math`${t > 0 ? stock(p, t - 1) : 0} + ${make(p, t)} = ${t + 40 * noise(p.id, t)} + ${stock(p, t)}`;
  });
  plan.constraints("hours", months, (t) => {
    return math`${sum(products, (p) => math`${p.hours} * ${make(p, t)}`)} <= ${80 * products.length}`;
  });
  plan.minimize(sum(products, months, (p, t) => math`${2 + noise(t, p.id)} * ${make(p, t)} + 0.1 * ${stock(p, t)}`));
  return plan;
}

function transport(variables: number): AlgebraicModel {
  const plants = Math.round(Math.sqrt(variables * 0.8));
  const shops = Math.round(variables / plants);
  const plan = model();
  const ship = plan.variables("ship", plants, shops);
  plan.constraints("supply", plants, (i) => math`${sum(shops, (j) => ship(i, j))} <= ${60 + 40 * noise(i, 1)}`);
  plan.constraints("demand", shops, (j) => math`${sum(plants, (i) => ship(i, j))} >= ${40 + 30 * noise(2, j)}`);
  plan.minimize(sum(plants, shops, (i, j) => math`${1 + 9 * noise(i, j)} * ${ship(i, j)}`));
  return plan;
}

function timed<Result>(work: () => Result): [result: Result, milliseconds: number] {
  const began = performance.now();
  return [work(), performance.now() - began];
}

for (const write of [production, transport]) {
  const [small, large] = [20_000, 200_000].map((variables) => {
    const builds = [0, 1, 2].map(() => timed((): Problem => compileModel(write(variables))));
    const [problem, building] = builds.sort((a, b) => a[1] - b[1])[1];
    const [{ status }, solving] = timed(() => solve(problem, { vertex: true }));
    if (status !== "optimal") throw new Error(`${write.name} ended ${status}`);
    const times = `built in ${building.toFixed(0)} ms, solved in ${solving.toFixed(0)} ms`;
    console.log(`${write.name}, ${problem.A.columns} variables: ${times}`);
    return { building, solving };
  });
  if (large.building > large.solving / 2 || large.building > 20 * small.building) process.exitCode = 1;
}
