import * as Plot from "@observablehq/plot";
import type { Iteration } from "mehrotra";
import { chart, legend } from "../ui/chart.js";
import { box, note } from "../ui/dom.js";
import { formatCount, formatNumber } from "../ui/format.js";
import { table } from "../ui/table.js";

const SERIES = [
  { key: "primalObjective", name: "Best integer point", colour: "var(--accent)" },
  { key: "dualObjective", name: "Bound", colour: "var(--orange)" },
] as const;

/** The course of an integer search, which takes the place of the iterations. */
export function searchView(reports: readonly Iteration[], busy: boolean, signal: AbortSignal): HTMLElement {
  return box(
    "stack",
    box(
      "stack tight",
      legend(SERIES),
      chart("The best objective and the bound at each report", signal, (width) => describe(reports, width)).element,
      note("No integer point is better than the bound. The search ends where the two meet."),
    ),
    !busy &&
      table("Reports", reports.length, [
        { title: "#", cell: (k) => String(reports[k].iteration) },
        { title: "Nodes", cell: (k) => formatCount(reports[k].nodes ?? 0) },
        ...SERIES.map(({ key, name }) => ({ title: name, cell: (k: number) => formatNumber(reports[k][key]) })),
        { title: "Gap", cell: (k) => (reports[k].gap < Infinity ? `${formatNumber(100 * reports[k].gap, 3)}%` : "–") },
      ]),
  );
}

function describe(reports: readonly Iteration[], width: number): Plot.PlotOptions {
  const last = Math.max(reports.length, 2);
  const points = SERIES.flatMap(({ key, name, colour }) =>
    reports.map((report, k) => ({ name, colour, report: k + 1, value: report[key] })),
  ).filter(({ value }) => Number.isFinite(value));
  const place = { x: "report", y: "value" };
  return {
    height: Math.min(340, 0.75 * width),
    marginLeft: 60,
    marginBottom: 36,
    x: { label: "Report", domain: [1, last], ticks: Math.min(last - 1, width / 60), tickFormat: "d", inset: 8 },
    y: { label: null, grid: true, nice: true, ticks: 6 },
    color: { type: "identity" },
    marks: [
      Plot.line(points, { ...place, z: "name", stroke: "colour", strokeWidth: 2, curve: "step-after" }),
      Plot.dot(points, { ...place, fill: "colour", r: reports.length > 60 ? 1 : 3 }),
    ],
  };
}
