import * as Plot from "@observablehq/plot";
import type { Problem } from "mehrotra";
import type { Run } from "../run.js";
import { chart, legend } from "../ui/chart.js";
import { blank, box, h, later, note } from "../ui/dom.js";
import { formatCount, formatNumber, plural } from "../ui/format.js";
import type { Tab } from "../ui/tabs.js";
import { inWorker } from "../worker/in-worker.js";
import type { Stripe } from "../worker/picture.js";
import type { FactorPattern, Sparsity } from "../worker/sparsity.js";
import { waiting } from "./waiting.js";

const ENTRY = { name: "Entries of the matrix", colour: "var(--accent)" };
const FILL = { name: "Fill in its factor L", colour: "var(--fill)" };

export const sparsityTab: Tab<Run> = {
  title: "Sparsity",
  dependsOn: (run) => [run.problem ?? run.phase],
  render(run, signal) {
    const { problem } = run;
    if (!problem) return waiting(run);
    if (problem.A.rows * problem.A.columns === 0) return blank("No matrix to draw", "The model has no constraints.");
    const drawn = inWorker("sparsity", [problem], signal).then((patterns) => pictures(problem, patterns, signal));
    return later("Ordering the matrix…", drawn);
  },
};

function pictures({ A }: Problem, patterns: Sparsity, signal: AbortSignal): HTMLElement {
  const { form, size, natural, ordered } = patterns;
  const figure = (title: string, detail: string, plot: (width: number) => Plot.PlotOptions): HTMLElement =>
    box("stack tight", box("", h("h3", {}, title), note(detail)), chart(title, signal, plot).element);
  const factorFigure = (title: string, { matrix, factor, nonzeros, flops }: FactorPattern): HTMLElement =>
    figure(title, `${plural(nonzeros, "nonzero")} in L · ${formatCount(Number(flops.toPrecision(3)))} flops`, (width) =>
      spy(size, size, Math.min(width, 420), Math.min(width, 420), [stripes(factor, FILL), stripes(matrix, ENTRY)]),
    );
  const system = form === "normal" ? "the normal matrix AAᵀ" : "the augmented matrix [Q Aᵀ; A 0]";
  const shape = `${formatCount(A.rows)} × ${formatCount(A.columns)} · ${plural(A.colStart[A.columns], "nonzero")}`;
  return box(
    "stack",
    box(
      "stack tight",
      legend([ENTRY, FILL]),
      box("pair", factorFigure("In the model's order", natural), factorFigure("Ordered by minimum degree", ordered)),
      note(
        `The pattern of ${system}, before presolve; in a large one, a cell stands for many entries. With the ` +
          `ordering, factorising it takes ${formatNumber((100 * ordered.flops) / natural.flops, 2)}% of the work.`,
      ),
    ),
    figure("The constraint matrix A", shape, (width) => {
      const height = Math.max(60, Math.min(260, (width * A.rows) / A.columns));
      const wide = Math.max(60, Math.min(width, (height * A.columns) / A.rows));
      return spy(A.rows, A.columns, wide, height, [stripes(patterns.A, ENTRY)]);
    }),
  );
}

function stripes(cells: Stripe[], { colour }: { colour: string }): Plot.Markish {
  const place = { x1: "left", x2: "right", y1: "top", y2: "bottom" };
  return Plot.rect(cells, { ...place, fill: colour, shapeRendering: "crispEdges" });
}

function spy(rows: number, columns: number, width: number, height: number, marks: Plot.Markish[]): Plot.PlotOptions {
  return {
    width,
    height,
    margin: 1,
    x: { domain: [0, columns], axis: null },
    y: { domain: [rows, 0], axis: null },
    marks: [Plot.frame({ fill: "var(--sunken)", stroke: "var(--line)" }), ...marks],
  };
}
