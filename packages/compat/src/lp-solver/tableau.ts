import { noTableau } from "./model.js";

export class Tableau {
  constructor() {
    noTableau("Tableau");
  }
}

export function branchAndCut(): never {
  return noTableau("branchAndCut");
}

/** The external solvers that a model can name. */
export const External: Readonly<Record<string, never>> = {};
