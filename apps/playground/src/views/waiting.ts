import type { Run } from "../run.js";
import { blank } from "../ui/dom.js";

/** Stands in for a view that the run cannot fill, or not yet. */
export function waiting({ phase, busy }: Run): HTMLElement {
  if (busy) return blank("Working…", "The Convergence tab follows the solve as it runs.");
  if (phase === "empty") return blank("No model yet", "Write one, pick an example or drop a file. Then press Solve.");
  if (phase === "stopped") return blank("No answer", "Press Solve to start again.");
  return blank("Nothing to show", "Mend what the message above names, then solve again.");
}
