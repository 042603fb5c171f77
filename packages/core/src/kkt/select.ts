import { isDiagonal } from "../data/csc.js";
import type { KKTBackend, KKTContext, KKTMatrices, KKTSolver } from "./contract.js";
import { createOn, Delegate, described } from "./delegate.js";

/** The matrices that a backend is about to be given, after presolve. */
export interface Shape {
  readonly rows: number;
  readonly columns: number;
  readonly nonzeros: number;
  /** The most entries in one column of A. Its square is a floor on the size of AA'. */
  readonly densestColumn: number;
  readonly hessian: "none" | "diagonal" | "general";
}

/** A backend that leaves the choice to `rule`, once for each problem. */
export function select(rule: (shape: Shape) => KKTBackend): KKTBackend {
  return {
    name: "select",
    create(matrices: KKTMatrices, context?: KKTContext): KKTSolver {
      const shape = shapeOf(matrices);
      const backend = rule(shape);
      const reason = `selected for ${shape.rows} rows and ${shape.columns} columns`;
      const solver = createOn(backend, matrices, context);
      return new Delegate(solver, () => {
        const { info } = solver;
        return described(info, info?.name ?? backend.name, info?.reason ? `${reason}; ${info.reason}` : reason);
      });
    },
  };
}

function shapeOf({ A, Q }: KKTMatrices): Shape {
  let densestColumn = 0;
  for (let j = 0; j < A.columns; j++) densestColumn = Math.max(densestColumn, A.colStart[j + 1] - A.colStart[j]);
  const hessian = Q === undefined ? "none" : isDiagonal(Q) ? "diagonal" : "general";
  return { rows: A.rows, columns: A.columns, nonzeros: A.colStart[A.columns], densestColumn, hessian };
}
