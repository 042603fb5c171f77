import type { BackendName } from "@mehrotra/batch";
import type { Settings } from "../settings.js";

/** The controls that hold the settings. */
export class OptionsForm {
  /** Until the user clicks it, the Vertex box follows each model's default. */
  #vertexChosen = false;

  constructor(readonly element: HTMLFormElement) {
    this.#box("vertex").onclick = (): void => {
      this.#vertexChosen = true;
    };
  }

  get settings(): Settings {
    return {
      kkt: this.#backends.value as BackendName,
      presolve: this.#box("presolve").checked,
      vertex: this.#vertexChosen ? this.#box("vertex").checked : undefined,
      relaxIntegers: this.#box("relaxIntegers").checked,
    };
  }

  /** Takes settings from storage or a link. What is missing or makes no sense gets its default. */
  restore(stored: unknown): void {
    const given: Record<string, unknown> = Object(stored);
    this.element.reset();
    for (const option of this.#backends.options) if (option.value === given.kkt) option.selected = true;
    for (const name of ["presolve", "vertex", "relaxIntegers"]) {
      if (typeof given[name] === "boolean") this.#box(name).checked = given[name];
    }
    this.#vertexChosen = typeof given.vertex === "boolean";
  }

  suggestVertex(vertex: boolean): void {
    if (!this.#vertexChosen) this.#box("vertex").checked = vertex;
  }

  get #backends(): HTMLSelectElement {
    return this.element.elements.namedItem("kkt") as HTMLSelectElement;
  }

  #box(name: string): HTMLInputElement {
    return this.element.elements.namedItem(name) as HTMLInputElement;
  }
}
