import { type PlotOptions, plot } from "@observablehq/plot";
import { box, fill, h } from "./dom.js";

export interface Chart {
  readonly element: HTMLElement;
  redraw(): void;
}

/** A plot that follows the width of its place, until `signal` says that the view has gone. */
export function chart(label: string, signal: AbortSignal, describe: (width: number) => PlotOptions): Chart {
  const element = box("chart");
  let width = 0;
  const redraw = (): void => {
    if (width === 0) return;
    const figure = plot({ width, ariaLabel: label, style: "--plot-background: var(--card)", ...describe(width) });
    figure.role = "img";
    fill(element, figure);
  };
  const observer = new ResizeObserver(() => {
    if (element.clientWidth === 0 || element.clientWidth === width) return;
    width = element.clientWidth;
    redraw();
  });
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
  return { element, redraw };
}

export function legend(entries: readonly { readonly name: string; readonly colour: string }[]): HTMLElement {
  const items = entries.map(({ name, colour }) => {
    const swatch = h("i");
    swatch.style.background = colour;
    return h("span", {}, swatch, name);
  });
  return box("legend", ...items);
}
