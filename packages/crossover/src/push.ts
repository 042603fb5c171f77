import {
  BETWEEN_BOUNDS,
  blockingBound,
  dualRatioTest,
  dualStep,
  type PackedVector,
  PUSHING,
  primalRatioTest,
  primalStep,
  type Tableau,
} from "@mehrotra/simplex";

// Megiddo (1991), in the form of Bixby and Saltzman (1994). Each push keeps the point optimal and settles one
// variable for good, so there are at most as many pushes as variables.

/** A large change in a reduced cost; costs are scaled to about 1. */
const FAR = 1e3;

/** Makes each basic variable's reduced cost zero, or exchanges the variable for one whose cost gets there first. */
export function pushDuals(tableau: Tableau): void {
  const { x, reducedCost, lu } = tableau;
  const { lower, upper } = tableau.form;
  for (const j of tableau.basicVariables()) {
    if (reducedCost[j] === 0 || lu.slotOf[j] < 0) continue;
    if (x[j] !== (reducedCost[j] > 0 ? lower[j] : upper[j])) {
      // Only a repair makes such a variable basic. It cannot leave, so the clean-up takes over.
      reducedCost[j] = 0;
      continue;
    }
    tableau.checkpoint();
    tableau.pushes++;
    tableau.loadRow(j);
    pushDual(tableau, j);
  }
}

function pushDual(tableau: Tableau, j: number): void {
  const { x, reducedCost, row } = tableau;
  let direction = reducedCost[j] > 0 ? -1 : 1;
  let at = dualRatioTest(tableau, direction, Math.abs(reducedCost[j]), PUSHING);
  let step = at < 0 ? Math.abs(reducedCost[j]) : dualStep(tableau, at, direction);
  if (step * largestEntry(row) > FAR) {
    // A chain of rows can multiply the duals at each push, past all precision. The other way is as good, if shorter.
    const behind = dualRatioTest(tableau, -direction, step, PUSHING);
    if (behind >= 0) [direction, at, step] = [-direction, behind, dualStep(tableau, behind, -direction)];
  }
  tableau.moveAlongRow(j, direction * step);
  if (at >= 0) tableau.exchange(j, x[j], row.index[at], row.value[at]);
}

function largestEntry({ count, value }: PackedVector): number {
  let largest = 0;
  for (let e = 0; e < count; e++) if (Math.abs(value[e]) > largest) largest = Math.abs(value[e]);
  return largest;
}

/** Moves each nonbasic variable to its nearer bound, or exchanges it for a basic one that meets a bound first. */
export function pushPrimals(tableau: Tableau): void {
  const { x, freedom } = tableau;
  const { lower, upper } = tableau.form;
  for (let j = 0; j < x.length; j++) {
    if (freedom[j] !== BETWEEN_BOUNDS) continue;
    tableau.checkpoint();
    tableau.pushes++;
    tableau.loadColumn(j);
    const free = lower[j] === -Infinity && upper[j] === Infinity;
    // A free variable belongs in the basis. It rests at zero only where the feasible set holds a whole line.
    const direction = x[j] > 0 ? -1 : 1;
    if (free && (enterIfBlocked(tableau, j, direction, Infinity) || enterIfBlocked(tableau, j, -direction, Infinity))) {
      continue;
    }
    const target = free ? 0 : x[j] - lower[j] <= upper[j] - x[j] ? lower[j] : upper[j];
    const change = target - x[j];
    if (enterIfBlocked(tableau, j, change > 0 ? 1 : -1, Math.abs(change))) continue;
    tableau.moveAlongColumn(j, change);
    tableau.place(j, target);
  }
}

function enterIfBlocked(tableau: Tableau, j: number, direction: number, distance: number): boolean {
  const at = primalRatioTest(tableau, direction, distance, PUSHING);
  if (at < 0) return false;
  tableau.moveAlongColumn(j, direction * primalStep(tableau, at, direction));
  tableau.exchange(tableau.column.index[at], blockingBound(tableau, at, direction), j, tableau.column.value[at]);
  return true;
}
