import type { BackendName } from "@mehrotra/batch";
import * as Plot from "@observablehq/plot";
import type { Timing } from "../worker/time-backend.js";

/** One backend's place in the race. */
export interface Lane {
  readonly kkt: BackendName;
  readonly name: string;
  /** Its time, or why it has none. */
  state: string;
  timing?: Timing;
  remark?: string;
}

export const PARTS: readonly { name: string; colour: string; time(timing: Timing): number }[] = [
  { name: "Ordering and set-up", colour: "var(--violet)", time: ({ create }) => create },
  { name: "Factorising", colour: "var(--accent)", time: ({ factor }) => factor },
  { name: "Solving with the factor", colour: "var(--green)", time: ({ solve }) => solve },
  {
    name: "The rest",
    colour: "var(--line)",
    time: ({ total, create, factor, solve }) => Math.max(0, total - create - factor - solve),
  },
];

export function racePlot(lanes: readonly Lane[]): Plot.PlotOptions {
  const total = ({ timing }: Lane): number => timing?.total ?? 0;
  const bars = lanes.flatMap(({ name, timing }) =>
    timing ? PARTS.map(({ colour, time }) => ({ name, colour, time: time(timing) })) : [],
  );
  return {
    height: 220,
    marginLeft: 68,
    marginRight: 64,
    marginBottom: 36,
    marginTop: 4,
    x: { label: "Milliseconds", domain: [0, Math.max(...lanes.map(total)) || 1], grid: true, ticks: 4 },
    y: { label: null, domain: lanes.map(({ name }) => name), tickSize: 0, padding: 0.3 },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, { x: "time", y: "name", fill: "colour" }),
      Plot.text(lanes, { x: total, y: "name", text: "state", textAnchor: "start", dx: 6 }),
    ],
  };
}
