import type { Problem, Warning } from "mehrotra";
import { isLinear } from "../settings.js";
import { byId } from "../ui/dom.js";
import { capitalised, plural } from "../ui/format.js";
import { inWorker } from "../worker/in-worker.js";
import type { Editor } from "./editor.js";

/** Reads the text between edits, marks its faults and sums it up under the editor. */
export class Proofreader {
  #reading?: AbortController;

  constructor(private readonly editor: Editor) {}

  /** The text has changed, so a reading under way is of no use. */
  cancel(): void {
    this.#reading?.abort();
  }

  async read(): Promise<void> {
    this.cancel();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    const { text } = this.editor;
    if (text.trim() === "") return this.#report("Nothing to read yet", []);
    try {
      const { problem, warnings, format } = await inWorker("readProblem", [text], signal);
      byId("vertex").hidden = !isLinear(problem);
      byId("relax").hidden = !problem.integer?.includes(1);
      this.#report(describe(problem, format, warnings), warnings);
    } catch (error) {
      if (!signal.aborted) this.#report(capitalised((error as Error).message), [], error as Error);
    }
  }

  #report(summary: string, warnings: readonly Warning[], error?: Error): void {
    byId("summary").textContent = summary;
    byId("summary").classList.toggle("wrong", error !== undefined);
    this.editor.mark(warnings, error);
  }
}

function describe({ A, Q, cones, quadraticRows }: Problem, format: string, warnings: readonly Warning[]): string {
  const parts = [
    `${cones ? "Conic" : Q || quadraticRows ? "Quadratic" : "Linear"}, in ${format.toUpperCase()} format`,
    plural(A.columns, "variable"),
    plural(A.rows, "constraint"),
    ...(cones ? [plural(cones.length, "cone")] : []),
    plural(A.colStart[A.columns], "nonzero"),
  ];
  if (warnings.length > 0) parts.push(plural(warnings.length, "warning"));
  return parts.join(" · ");
}
