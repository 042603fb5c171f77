import { ParseError, type Problem, type Solution } from "mehrotra";
import type { Run } from "../run.js";
import { blank, box, button, download, h, note } from "../ui/dom.js";
import { capitalised } from "../ui/format.js";
import type { Tab } from "../ui/tabs.js";
import { inWorker } from "../worker/in-worker.js";
import { solutionTables } from "./solution-tables.js";
import { waiting } from "./waiting.js";

export function solutionTab(goTo: (error: ParseError) => void): Tab<Run> {
  return {
    title: "Solution",
    dependsOn: (run) => [run, run.phase],
    render(run) {
      const { problem, solution, error, warnings } = run;
      if (error instanceof ParseError) return excerpt(run.text, error, goTo);
      if (!problem || !solution) return waiting(run);
      if (solution.integerFeasible === false && !solution.conflict) return blank("No integer point", solution.message);
      const remarks = warnings.map(({ line, message }) =>
        note(line ? `Line ${line}: ${message}` : capitalised(message)),
      );
      return box(
        "stack",
        solution.status === "optimal" &&
          solution.vertex === false &&
          note(`This is not a vertex. ${solution.crossover?.message ?? ""}`),
        remarks.length > 0 && box("stack tight", h("h3", {}, "Warnings"), ...remarks),
        ...solutionTables(problem, solution),
        downloads(run.name, problem, solution),
      );
    },
  };
}

/** Characters shown on either side of an error, as a line can be megabytes long. */
const CONTEXT = 40;

function excerpt(text: string, error: ParseError, goTo: (error: ParseError) => void): HTMLElement {
  const line = text.split("\n", error.line).at(-1) ?? "";
  const at = error.column - 1;
  const before = line.slice(Math.max(0, at - CONTEXT), at);
  const carets = `${before.replace(/[^\t]/g, " ")}${"^".repeat(Math.max(1, error.text.length))}`;
  return box(
    "stack tight",
    h("pre", { className: "excerpt" }, `${before}${line.slice(at, at + 2 * CONTEXT)}\n${carets}`),
    box(
      "",
      button(`Go to line ${error.line}`, () => goTo(error)),
    ),
  );
}

function downloads(name: string, problem: Problem, solution: Solution): HTMLElement {
  const remark = note("The tables are rounded; the files are not.");
  const save = (format: "json" | "csv"): HTMLElement =>
    button(`Download ${format.toUpperCase()}`, async () => {
      try {
        const stem = name.split(/[.:]/)[0] || "model";
        download(`${stem}-solution.${format}`, await inWorker("writeSolution", [problem, solution, format]));
      } catch (error) {
        remark.textContent = `The file could not be made: ${(error as Error).message}`;
      }
    });
  return box("spread", remark, box("actions", save("json"), save("csv")));
}
