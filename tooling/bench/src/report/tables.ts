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

/** Each solver against the first of ours. */
export function summaryTable({ problems, series, betterHighs }: Group): Table {
  const base = series.find((each) => each.ours);
  const listed = [...series];
  if (betterHighs) listed.splice(series.filter((each) => each.ours).length + 2, 0, betterHighs);
  const against = (each: Series): string[] =>
    base && base !== each ? [...ratios(each, base), ...wins(each, base, problems)] : ["", "", "", ""];
  return {
    head: ["solver", "right", "mean time", "ratio", "both right", "wins", "widest win"],
    rows: listed.map((each) => [
      each.label,
      `${each.outcomes.filter(({ fault }) => !fault).length}/${problems.length}`,
      duration(meanTime(each.outcomes)),
      ...against(each),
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

/** How often the peer is the faster, and where by most. */
function wins(peer: Series, base: Series, problems: Group["problems"]): string[] {
  const won = problems
    .map(({ name }, k) => ({ name, own: timeToSolve(base.outcomes[k]), theirs: timeToSolve(peer.outcomes[k]) }))
    .filter(({ own, theirs }) => theirs < own)
    .sort((a, b) => a.theirs / a.own - b.theirs / b.own);
  if (won.length === 0) return ["0", ""];
  const [{ name, own, theirs }] = won;
  return [String(won.length), `${name} (${own === Infinity ? "we fail" : ratio(own, theirs)})`];
}

export function memoryTable({ series }: Group): Table {
  const peak = ({ outcomes }: Series): string => megabytes(Math.max(...outcomes.map(({ peakMemory }) => peakMemory)));
  return {
    head: ["solver", "peak memory"],
    rows: series.filter((each) => each.inProcess).map((each) => [each.label, peak(each)]),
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
