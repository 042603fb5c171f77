import { fill, h } from "./dom.js";

export interface Tab<State> {
  readonly title: string;
  /** The view is made again only when one of these changes. */
  dependsOn(state: State): readonly unknown[];
  /** `signal` is aborted when the view is thrown away. */
  render(state: State, signal: AbortSignal): HTMLElement;
}

interface Rendered {
  readonly element: HTMLElement;
  readonly inputs: readonly unknown[];
  readonly lifetime: AbortController;
}

/** Tabs as the ARIA pattern has them. A view is made when it is first shown, and kept while it is current. */
export class Tabs<State> {
  readonly #buttons: HTMLButtonElement[];
  readonly #rendered = new Map<Tab<State>, Rendered>();
  #selected = 0;
  onSelect?: () => void;

  constructor(
    list: HTMLElement,
    private readonly panel: HTMLElement,
    private readonly tabs: readonly Tab<State>[],
    private state: State,
  ) {
    this.#buttons = tabs.map(({ title }, index) =>
      h("button", { type: "button", role: "tab", id: `tab-${index}`, onclick: () => this.select(index) }, title),
    );
    for (const button of this.#buttons) button.setAttribute("aria-controls", panel.id);
    panel.tabIndex = 0;
    fill(list, ...this.#buttons);
    list.onkeydown = (event): void => this.#onKey(event);
    this.select(0);
  }

  get title(): string {
    return this.tabs[this.#selected].title;
  }

  /** An unknown title gives the first tab. */
  selectByTitle(title: unknown): void {
    this.select(
      Math.max(
        0,
        this.tabs.findIndex((tab) => tab.title === title),
      ),
    );
  }

  select(selected: number): void {
    this.#selected = selected;
    this.#buttons.forEach((button, index) => {
      button.ariaSelected = String(index === selected);
      button.tabIndex = index === selected ? 0 : -1;
    });
    this.panel.setAttribute("aria-labelledby", this.#buttons[selected].id);
    this.update(this.state);
    this.panel.scrollTop = 0;
    this.onSelect?.();
  }

  update(state: State): void {
    this.state = state;
    for (const [tab, { inputs, lifetime }] of this.#rendered) {
      if (tab.dependsOn(state).every((input, index) => input === inputs[index])) continue;
      lifetime.abort();
      this.#rendered.delete(tab);
    }
    const tab = this.tabs[this.#selected];
    const { element } = this.#rendered.get(tab) ?? this.#render(tab);
    if (element.parentNode !== this.panel) fill(this.panel, element);
  }

  #render(tab: Tab<State>): Rendered {
    const lifetime = new AbortController();
    const rendered = { element: tab.render(this.state, lifetime.signal), inputs: tab.dependsOn(this.state), lifetime };
    this.#rendered.set(tab, rendered);
    return rendered;
  }

  #onKey(event: KeyboardEvent): void {
    const count = this.tabs.length;
    const target = { ArrowLeft: this.#selected - 1, ArrowRight: this.#selected + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.select((target + count) % count);
    this.#buttons[this.#selected].focus();
  }
}
