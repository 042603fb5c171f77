import type { BackendName } from "@mehrotra/batch";
import type { Problem } from "mehrotra";
import type { Run } from "../run.js";
import type { Settings } from "../settings.js";
import { chart, legend } from "../ui/chart.js";
import { box, button, fill, note } from "../ui/dom.js";
import { formatNumber, formatTime, withControls } from "../ui/format.js";
import { type Column, table } from "../ui/table.js";
import type { Tab } from "../ui/tabs.js";
import { inWorker } from "../worker/in-worker.js";
import type { Timing } from "../worker/time-backend.js";
import { type Lane, PARTS, racePlot } from "./race-plot.js";
import { waiting } from "./waiting.js";

const NAMES: Record<BackendName, string> = {
  auto: "Automatic",
  sparse: "Sparse",
  ldl: "LDLᵀ",
  parallel: "Parallel",
  dense: "Dense",
};
const LIMIT_SECONDS = 60;

export const raceTab: Tab<Run> = {
  title: "Backends",
  dependsOn: (run) => [run.problem ?? run.phase, run.busy],
  render: (run, signal) => (run.problem && !run.busy ? race(run.problem, run.settings, signal) : waiting(run)),
};

function race(problem: Problem, settings: Settings, lifetime: AbortSignal): HTMLElement {
  const lanes = Object.entries(NAMES).map(([kkt, name]): Lane => ({ kkt: kkt as BackendName, name, state: "" }));
  const { element, redraw } = chart("The time each backend takes", lifetime, () => racePlot(lanes));
  const details = box("stack tight");
  let racing: AbortController | undefined;
  const toggle = button("Start the race", () => (racing ? racing.abort() : void start()), "primary");

  function update(): void {
    toggle.textContent = racing ? "Stop the race" : "Start the race";
    fill(details, ...results(lanes));
    redraw();
  }

  // One at a time, so that each has the machine to itself.
  async function start(): Promise<void> {
    racing = new AbortController();
    for (const lane of lanes) Object.assign(lane, { state: "waiting", timing: undefined, remark: undefined });
    const stopped = AbortSignal.any([lifetime, racing.signal]);
    const limited = (): AbortSignal => AbortSignal.any([stopped, AbortSignal.timeout(1000 * LIMIT_SECONDS)]);
    lanes[0].state = "warming up…";
    update();
    // Whatever fails here fails again in the lanes, which report it.
    await Promise.allSettled([inWorker("warmUp", [problem, settings], limited())]);
    for (const lane of lanes) {
      lane.state = "running…";
      update();
      Object.assign(
        lane,
        await inWorker("timeBackend", [problem, lane.kkt, settings], limited()).then(finished, failed),
      );
    }
    racing = undefined;
    update();
  }

  return box(
    "stack",
    box("spread", note("Each backend solves this model in turn; its best try counts."), toggle),
    box("stack tight", legend(PARTS), element),
    details,
  );
}

function finished(timing: Timing): Partial<Lane> {
  const time = formatTime(timing.total);
  const { name, reason } = timing.backend;
  const answered = ["optimal", "infeasible", "unbounded"].includes(timing.status);
  return {
    timing,
    state: answered ? time : `${time}, no answer`,
    remark: name === "parallel" ? reason : `${name}, as ${reason}`,
  };
}

function failed({ name, message }: Error): Partial<Lane> {
  if (name === "AbortError") return { state: "stopped" };
  if (name === "TimeoutError") return { state: `over ${LIMIT_SECONDS} s` };
  return { state: "cannot run", remark: withControls(message) };
}

function results(lanes: readonly Lane[]): HTMLElement[] {
  const done = lanes.flatMap(({ name, timing }) => (timing ? [{ name, ...timing }] : []));
  const column = (title: string, cell: (result: (typeof done)[number]) => string): Column => ({
    title,
    cell: (index) => cell(done[index]),
  });
  const remarks = lanes
    .filter(({ kkt, timing, remark }) => remark && (!timing || kkt === "auto" || kkt === "parallel"))
    .map(({ name, remark }) => note(`${name}: ${remark}`));
  if (done.length === 0) return remarks;
  const summary = table("Results", done.length, [
    column("Backend", ({ name }) => name),
    column("Answer", ({ status, objective }) => (status === "optimal" ? formatNumber(objective, 8) : status)),
    column("Iterations", ({ iterations }) => String(iterations)),
    column("Time", ({ total }) => formatTime(total)),
  ]);
  return [summary, ...remarks];
}
