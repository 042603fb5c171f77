import type { Outcome } from "../measure/field.js";
import { shiftedMean, sum } from "../measure/statistics.js";
import type { Table } from "../measure/store.js";
import { PHASES } from "../solvers/solver.js";
import { duration, megabytes, percentage, ratio } from "./format.js";
import { type Group, type Series, timeToSolve } from "./series.js";

function meanTime(outcomes: readonly Outcome[]): number {
  return shiftedMean(outcomes.map((outcome) => outcome.milliseconds));
}

export function outcomeCell(outcome: Outcome | undefined): string {
  return outcome ? (outcome.fault ?? duration(outcome.milliseconds)) : "";
}

export function summaryTable({ problems, series, betterHighs }: Group): Table {
  const ours = series.filter((each) => each.ours);
  const listed = [...series];
  if (betterHighs) listed.splice(ours.length + 2, 0, betterHighs);
  return {
    head: [
      ...["solver", "limit", "right", "mean time"],
      ...ours.flatMap(({ label }) => [`÷ ${label}`, "where both are right"]),
      "peak memory",
    ],
    rows: listed.map((each) => [
      each.label,
      duration(1000 * each.limit),
      `${each.outcomes.filter(({ fault }) => !fault).length}/${problems.length}`,
      duration(meanTime(each.outcomes)),
      ...ours.flatMap((base) => (base === each ? ["", ""] : ratios(each, base))),
      !each.inProcess ? "" : megabytes(Math.max(...each.outcomes.map(({ peakMemory }) => peakMemory))),
    ]),
  };
}

function ratios(peer: Series, base: Series): string[] {
  const bothRight = (_: Outcome, k: number): boolean => !peer.outcomes[k].fault && !base.outcomes[k].fault;
  return [
    ratio(meanTime(peer.outcomes), meanTime(base.outcomes)),
    ratio(meanTime(peer.outcomes.filter(bothRight)), meanTime(base.outcomes.filter(bothRight))),
  ];
}

const LOSSES_NAMED = 4;

/** For each peer, how often it beats the first of our series, and its widest wins. */
export function lossTable({ problems, series }: Group): Table {
  const base = series.find((each) => each.ours);
  if (!base) return { head: [], rows: [] };
  const rowOf = (peer: Series): string[] => {
    const wins = problems
      .map(({ name }, k) => ({ name, own: timeToSolve(base.outcomes[k]), theirs: timeToSolve(peer.outcomes[k]) }))
      .filter(({ own, theirs }) => theirs < own)
      .sort((a, b) => a.theirs / a.own - b.theirs / b.own);
    const widest = wins
      .slice(0, LOSSES_NAMED)
      .map(({ name, own, theirs }) => `${name} (${own === Infinity ? "we fail" : ratio(own, theirs)})`);
    return [peer.label, `${wins.length}/${problems.length}`, widest.join(", ")];
  };
  return {
    head: ["peer", `beats ${base.label} on`, "widest wins"],
    rows: series.filter(({ ours }) => !ours).map(rowOf),
  };
}

export function phaseTable({ problems }: Group): Table {
  const profiles = problems.flatMap(({ outcomes }) => outcomes.phases?.phases ?? []);
  const times = profiles.map((profile) => PHASES.map((phase) => profile[phase]));
  const shares = (weights: number[][]): string[] =>
    PHASES.map((_, k) => percentage(sum(weights.map((row) => row[k])) / sum(weights.flat())));
  const rows = [
    ["share of the total time", ...shares(times)],
    ["mean share of a problem", ...shares(times.map((row) => row.map((time) => time / sum(row))))],
  ];
  return { head: [`Mehrotra by phase, ${profiles.length} problems`, ...PHASES], rows: profiles.length ? rows : [] };
}

export function problemTable({ problems, series }: Group): Table {
  return {
    head: ["problem", "rows", "columns", ...series.map(({ label }) => label)],
    rows: problems.map(({ name, rows, columns }, k) => [
      ...[name, String(rows), String(columns)],
      ...series.map(({ outcomes }) => outcomeCell(outcomes[k])),
    ]),
  };
}
