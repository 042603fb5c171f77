import { ParseError, type Solution } from "mehrotra";
import type { Run } from "../run.js";
import { box, byId, fill, h, note } from "../ui/dom.js";
import { capitalised, formatCount, formatNumber, formatTime, withControls } from "../ui/format.js";

interface Headline {
  readonly title: string;
  readonly tone: "plain" | "busy" | "good" | "warning" | "bad";
  readonly message: string;
  readonly figures?: Record<string, string>;
}

/** The solver's own messages for these speak of indices and certificates, which the Solution tab shows by name. */
const PLAINER: Partial<Record<Solution["status"], string>> = {
  infeasible: "No point meets every constraint. The proof was verified.",
  unbounded: "The objective improves without end. The proof was verified.",
};

/** The head of the results: the state of the run in a word, a sentence and a few figures. */
export function showStatus(run: Run): void {
  const { title, tone, message, figures = {} } = headline(run);
  const list = Object.entries(figures).map(([name, value]) => box("", h("dt", {}, name), h("dd", {}, value)));
  const stale = run.stale && run.phase !== "empty";
  byId("status").dataset.tone = tone;
  fill(
    byId("status"),
    box("spread", h("h2", {}, title), h("dl", {}, ...list)),
    stale ? h("p", { className: "note stale" }, "The model has changed since. Solve it again.") : note(message),
  );
  const spoken = run.busy ? "Solving" : `${title}. ${message}`;
  if (byId("announcer").textContent !== spoken) byId("announcer").textContent = spoken;
}

function headline(run: Run): Headline {
  if (run.solution) return outcome(run.solution, run.milliseconds);
  if (run.error) {
    const message = capitalised(run.error.message);
    return run.error instanceof ParseError
      ? { title: "Cannot read the model", tone: "bad", message }
      : { title: "Cannot solve the model", tone: "bad", message: withControls(message) };
  }
  if (run.phase === "empty") return { title: "Ready", tone: "plain", message: "Nothing has been solved yet." };

  const last = run.iterations.at(-1);
  const figures = {
    ...(last && {
      Objective: formatNumber(last.primalObjective, 6),
      ...(last.nodes === undefined
        ? { Gap: last.gap.toExponential(1), Iteration: String(last.iteration) }
        : { Bound: formatNumber(last.dualObjective, 6), Nodes: formatCount(last.nodes) }),
    }),
    Elapsed: `${(run.milliseconds / 1000).toFixed(1)} s`,
  };
  return run.busy
    ? { title: run.phase === "reading" ? "Reading…" : "Solving…", tone: "busy", message: "Esc stops it.", figures }
    : { title: "Stopped", tone: "warning", message: "You stopped the solve before it had an answer.", figures };
}

function outcome(solution: Solution, milliseconds: number): Headline {
  const { status, message, objective, iterations, backend, certificate, integerFeasible, bound, nodes } = solution;
  const hasObjective = status !== "infeasible" && status !== "unbounded";
  return {
    title: capitalised(status.replace("-", " ")),
    tone: status === "optimal" ? "good" : hasObjective ? "warning" : "bad",
    message: (certificate && PLAINER[status]) ?? capitalised(message),
    figures: {
      ...(hasObjective && integerFeasible !== false && { Objective: formatNumber(objective, 8) }),
      ...(hasObjective && bound !== undefined && { Bound: formatNumber(bound, 8) }),
      ...(nodes !== undefined && { Nodes: formatCount(nodes) }),
      Iterations: String(iterations),
      Elapsed: formatTime(milliseconds),
      ...(nodes === undefined && { Backend: backend.name }),
    },
  };
}
