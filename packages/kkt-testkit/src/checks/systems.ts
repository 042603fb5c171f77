import type { KKTBackend } from "@mehrotra/core";
import { expectAnswer, expectFactor, expectSmallResidual, mildDiagonals } from "../accuracy.js";
import { withProbe } from "../probe.js";
import { magnitudes, seeded } from "../random.js";
import type { Check } from "./check.js";
import { matricesOf, rescale, type Shape, shapes } from "./shapes.js";

/** A pivot that cancels down to rounding noise causes growth, which may cost a sound method half its digits. */
const CANCELLING_RESIDUAL = 1e-7;
const SCALED_RESIDUAL = 1e-10;

export function wellConditioned(backend: KKTBackend, shape: Shape): void {
  const random = seeded(1);
  withProbe(backend, matricesOf(shape, random), (probe) => {
    expectAnswer(probe, expectFactor(probe, mildDiagonals(probe, random)), random);
  });
}

/** The diagonals of late iterations, where pivots cancel. The tiny d is that of equality rows. */
function wideDiagonals(backend: KKTBackend, shape: Shape): void {
  const random = seeded(2);
  withProbe(backend, matricesOf(shape, random), (probe) => {
    const { rows, columns } = probe.matrices.A;
    for (const highest of [10, -10]) {
      const p = magnitudes(columns, -10, 10, random);
      expectSmallResidual(probe, { p, d: magnitudes(rows, -10, highest, random) }, CANCELLING_RESIDUAL, random);
    }
  });
}

/** A well-conditioned system in other units. Nothing cancels, so the smallest diagonal counts as much as the largest. */
function wideUnits(backend: KKTBackend, shape: Shape): void {
  const random = seeded(3);
  const matrices = matricesOf(shape, random);
  const p = magnitudes(matrices.A.columns, -10, 10, random);
  const d = magnitudes(matrices.A.rows, -10, 10, random);
  rescale(matrices, d.map(Math.sqrt), p.map(Math.sqrt));
  withProbe(backend, matrices, (probe) => expectSmallResidual(probe, { p, d }, SCALED_RESIDUAL, random));
}

export function systemChecks(): Check[] {
  const regimes = [
    { title: "agrees with ml-matrix", run: wellConditioned },
    { title: "multiplies back with diagonals from 1e-10 to 1e10", run: wideDiagonals },
    { title: "multiplies back with rows and columns scaled from 1e-5 to 1e5", run: wideUnits },
  ];
  return regimes.flatMap(({ title, run }) =>
    shapes.map((shape) => ({
      name: `${title}: ${shape.name}`,
      hessian: shape.hessian,
      run: (backend: KKTBackend) => run(backend, shape),
    })),
  );
}
