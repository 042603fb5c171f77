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

module.exports = async function exercise(mehrotra) {
  const objective = (text, options) => {
    const solution = mehrotra.solve(mehrotra.readProblem(text).problem, options);
    return solution.status === "optimal" ? solution.objective : solution.message;
  };
  const pool = await mehrotra.workerParallel({ threads: 2 });
  const answers = {
    lp: objective(LP),
    qp: objective(QP),
    dense: objective(LP, { kkt: mehrotra.denseCholesky() }),
    sparse: objective(LP, { kkt: mehrotra.sparseCholesky() }),
    ldl: objective(LP, { kkt: mehrotra.augmentedLdl() }),
    parallel: objective(LP, { kkt: pool }),
  };
  await pool.close();
  try {
    objective("not a model");
  } catch (error) {
    answers.error = error instanceof mehrotra.MehrotraError;
  }
  return answers;
};
