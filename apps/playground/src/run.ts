import { solveAsync } from "@mehrotra/batch";
import { type Iteration, isVertexCheap, type Problem, type Solution, type Warning } from "mehrotra";
import { isLinear, type Settings } from "./settings.js";
import { inWorker } from "./worker/in-worker.js";
import type { Span } from "./worker/locate.js";

/** One press of Solve: what was asked, and all that is known of it so far. */
export class Run {
  phase: "empty" | "reading" | "solving" | "done" | "stopped" | "failed" = "empty";
  /** The text has been edited since. */
  stale = false;
  problem?: Problem;
  warnings: readonly Warning[] = [];
  readonly iterations: Iteration[] = [];
  solution?: Solution;
  /** Where the text states what cannot all hold. */
  conflict?: readonly Span[];
  error?: Error;
  /** Since the solve was sent to its worker. */
  milliseconds = 0;
  readonly #controller = new AbortController();

  constructor(
    readonly name: string,
    readonly text: string,
    private readonly asked: Settings,
  ) {}

  /** Vertex stays ticked from one model to the next, but only an LP has one to go to. */
  get settings(): Settings {
    const { asked, problem } = this;
    if (!problem) return asked;
    const continuous = !problem.integer || asked.relaxIntegers;
    return { ...asked, vertex: (asked.vertex ?? (continuous && isVertexCheap(problem))) && isLinear(problem) };
  }

  get busy(): boolean {
    return this.phase === "reading" || this.phase === "solving";
  }

  stop(): void {
    this.#controller.abort();
  }

  async start(onChange: () => void): Promise<void> {
    try {
      if (this.text.trim() !== "") await this.#solve(onChange);
    } catch (error) {
      this.phase = this.#controller.signal.aborted ? "stopped" : "failed";
      if (this.phase === "failed") this.error = error as Error;
    }
    onChange();
  }

  async #solve(onChange: () => void): Promise<void> {
    const { signal } = this.#controller;
    this.phase = "reading";
    onChange();
    const { problem, warnings, format } = await inWorker("readProblem", [this.text], signal);
    Object.assign(this, { problem, warnings, phase: "solving" });
    onChange();

    const began = performance.now();
    const tick = (): void => {
      this.milliseconds = performance.now() - began;
      onChange();
    };
    const onProgress = (iteration: Iteration): void => {
      this.iterations.push(iteration);
      tick();
    };
    // One iteration can take seconds, and the clock shows that the solve is alive.
    const clock = setInterval(tick, 200);
    try {
      this.solution = await solveAsync(problem, { ...this.settings, signal, onProgress });
      this.phase = "done";
    } finally {
      clearInterval(clock);
      tick();
    }

    const { conflict = [], conflictingCones = [] } = this.solution;
    const members = [...conflict, ...conflictingCones.map((cone) => ({ ...cone, kind: "cone" as const }))];
    if (members.length === 0) return;
    // The answer stands, marked or not.
    this.conflict = await inWorker("locate", [this.text, format, problem.A.rows, members], signal).catch(() => []);
  }
}
