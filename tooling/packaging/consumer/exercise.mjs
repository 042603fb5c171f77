// The best corner is (3, 1), worth 11.
const LP = `Maximize
 3 x + 2 y
Subject To
 x + y <= 4
Bounds
 x <= 3
End`;

// By symmetry x = y; the free minimum (2, 2) is cut off, which leaves (0.5, 0.5), worth 0.5 - 4.
const QP = `Minimize
 - 4 x - 4 y + [ 2 x^2 + 2 y^2 ] / 2
Subject To
 x + y <= 1
End`;

// The relaxation stops at (3, 1.5), worth 21. Of the whole points, (4, 0) is worth 20, (3, 1) 19 and (2, 2) 18.
const INTEGER = `Maximize
 5 x + 4 y
Subject To
 6 x + 4 y <= 24
 x + 2 y <= 6
General
 x y
End`;

// The length of (3, 4).
const CONE = {
  minimize: { t: 1 },
  variables: { t: {}, x: { min: 3 }, y: { min: 4 } },
  cones: { length: { kind: "second-order", members: ["t", "x", "y"] } },
};

export async function exercise(mehrotra, { solveAsync }) {
  const objective = (text, options) => {
    const solution = mehrotra.solve(mehrotra.readProblem(text).problem, options);
    return solution.status === "optimal" ? solution.objective : solution.message;
  };
  const plan = mehrotra.model();
  plan.maximize(mehrotra.math`3 * ${plan.variable("x", { max: 2 })}`);
  const pool = await mehrotra.workerParallel({ threads: 2 });
  const answers = {
    lp: objective(LP),
    qp: objective(QP),
    integer: objective(INTEGER),
    cone: mehrotra.solve(CONE).objective,
    inWorker: (await solveAsync(mehrotra.readProblem(QP).problem)).objective,
    algebraInWorker: (await solveAsync(plan)).objective,
    dense: objective(LP, { kkt: mehrotra.denseCholesky() }),
    sparse: objective(LP, { kkt: mehrotra.sparseCholesky() }),
    ldl: objective(LP, { kkt: mehrotra.augmentedLdl() }),
    parallel: objective(LP, { kkt: pool }),
  };
  await pool.close();
  const errorOf = (work) => work().catch((error) => error instanceof mehrotra.MehrotraError && error.code);
  answers.error = await errorOf(async () => objective("not a model"));
  answers.errorInWorker = await errorOf(() => solveAsync({ minimize: { x: 1 }, variables: ["y"] }));
  return answers;
}
