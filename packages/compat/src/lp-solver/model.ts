import { MehrotraError } from "mehrotra";
import { amount, finite, limit, show, unsupported } from "../input.js";
import { DEFAULT_PRECISION, hasPoint, roundTo } from "../linear/solve-linear.js";
import { loadJson } from "./load-json.js";
import { Constraint, rankOf, Variable } from "./parts.js";
import { solveByPriority } from "./priorities.js";
import type { FullSolution, ModelDefinition, Priority } from "./types.js";

export function noTableau(what: string): never {
  return unsupported(what, "The solver keeps no simplex tableau.");
}

/** A model built a call at a time. It can be changed and solved again. */
export class Model {
  variables: Variable[] = [];
  constraints: Constraint[] = [];
  isMinimization = true;
  tolerance = 0;
  timeout?: number;
  usePresolve = true;
  /** @internal The last solve's values before rounding, in the order of `variables`. */
  exactValues?: Float64Array;
  private readonly precision: number;
  private feasible = true;
  private added = 0;
  private penalties = 0;

  constructor(
    precision?: number,
    public name?: string,
  ) {
    this.precision = amount(precision || DEFAULT_PRECISION, "precision");
  }

  get tableau(): never {
    return noTableau("Model.tableau");
  }

  minimize(): this {
    this.isMinimization = true;
    return this;
  }

  maximize(): this {
    this.isMinimization = false;
    return this;
  }

  addVariable(
    cost?: number | null,
    id?: string | null,
    isInteger?: boolean,
    isUnrestricted?: boolean,
    priority?: Priority | null,
  ): Variable {
    const index = this.added++;
    const variable = new Variable(id ?? `v${index}`, 0, index, rankOf(priority ?? 0));
    if (isInteger) variable.isInteger = true;
    if (isUnrestricted) variable.lower = -Infinity;
    this.setCost(cost ?? 0, variable).variables.push(variable);
    return variable;
  }

  setCost(cost: number, variable: Variable): this {
    variable.cost = finite(cost, () => `The cost of ${show(variable.id)}`);
    return this;
  }

  smallerThan(rhs: number): Constraint {
    return this.between(-Infinity, limit(rhs, Infinity, rightHandSide));
  }

  greaterThan(rhs: number): Constraint {
    return this.between(limit(rhs, -Infinity, rightHandSide), Infinity, false);
  }

  equal(rhs: number): Constraint {
    const side = finite(rhs, rightHandSide);
    return this.between(side, side);
  }

  /** @internal */
  between(lower: number, upper: number, isUpperBound?: boolean): Constraint {
    const addPenalty = (weight: number, rank: number): Variable =>
      this.addVariable(this.isMinimization ? weight : -weight, `r${++this.penalties}`, false, false, rank);
    const constraint = new Constraint(lower, upper, addPenalty, isUpperBound);
    this.constraints.push(constraint);
    this.added++;
    return constraint;
  }

  removeConstraint(constraint: Constraint): this {
    this.constraints = this.constraints.filter((other) => other !== constraint);
    return constraint.relaxation ? this.removeVariable(constraint.relaxation) : this;
  }

  removeVariable(variable: Variable): this {
    this.variables = this.variables.filter((other) => other !== variable);
    for (const constraint of this.constraints) {
      constraint.coefficients.delete(variable);
      if (constraint.relaxation === variable) constraint.relaxation = null;
    }
    return this;
  }

  loadJson(definition: ModelDefinition): this {
    loadJson(this, definition);
    return this;
  }

  getNumberOfIntegerVariables(): number {
    return this.variables.filter(({ isInteger }) => isInteger).length;
  }

  isFeasible(): boolean {
    return this.feasible;
  }

  save(): never {
    return noTableau("Model.save");
  }

  restore(): never {
    return noTableau("Model.restore");
  }

  solve(): FullSolution {
    const { precision, variables } = this;
    const solution = solveByPriority(this, {
      precision,
      tolerance: amount(this.tolerance, "tolerance"),
      milliseconds: amount(this.timeout || Infinity, "timeout"),
      presolve: Boolean(this.usePresolve),
    });
    const { status, message, objective, x, nodes = 0 } = solution;
    const found = hasPoint(solution);
    const bounded = status !== "unbounded";
    // The result has no way to say so, and `feasible: false` would be read as a proof.
    if (!found && bounded && status !== "infeasible" && status !== "time-limit") {
      throw new MehrotraError("undecided", `The model could not be solved. ${message}`);
    }
    this.feasible = found || !bounded;
    this.exactValues = found ? x : undefined;
    variables.forEach((variable, j) => {
      variable.value = found ? roundTo(x[j], precision) : 0;
    });
    const values = variables.filter(({ value }) => value !== 0).map(({ id, value }) => [id, value] as const);
    const endless = this.isMinimization ? -Infinity : Infinity;
    const answer = {
      feasible: this.feasible,
      evaluation: found ? roundTo(objective, precision) : bounded ? 0 : endless,
      bounded,
      solutionSet: Object.fromEntries(values),
      ...(this.getNumberOfIntegerVariables() > 0 && { iter: nodes }),
    };
    // Not enumerable, so that the answer can be posted from a worker.
    return Object.defineProperties(answer as FullSolution, {
      generateSolutionSet: { value: () => Object.fromEntries(values) },
      _tableau: { get: () => noTableau("_tableau") },
    });
  }
}

function rightHandSide(): string {
  return "A right-hand side";
}
