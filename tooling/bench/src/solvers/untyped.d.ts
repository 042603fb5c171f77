declare module "quadprog" {
  /** Minimises ½x'Dx - d'x subject to A'x ≥ b, the first `equalities` of them exactly. Every index starts at 1. */
  function solveQP(
    D: number[][],
    d: number[],
    A: number[][],
    b: number[],
    equalities: number,
  ): { solution?: number[]; message: string };
  const quadprog: { solveQP: typeof solveQP };
  export default quadprog;
}
