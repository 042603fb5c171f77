import { dot, line, plot, text } from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { type Group, timeToSolve } from "./series.js";

const WIDEST_RATIO = 128;

export interface ProfilePoint {
  readonly label: string;
  readonly ratio: number;
  readonly share: number;
}

/**
 * For each solver, the share of the problems that it solves within a factor of the fastest.
 * Dolan and Moré (2002), Benchmarking optimization software with performance profiles.
 */
export function profilePoints({ problems, series }: Group): ProfilePoint[] {
  const fastest = problems.map((_, k) => Math.min(...series.map(({ outcomes }) => timeToSolve(outcomes[k]))));
  return series.flatMap(({ label, outcomes }) => {
    const ratios = outcomes.map((outcome, k) => timeToSolve(outcome) / fastest[k]).filter((r) => r <= WIDEST_RATIO);
    return [...new Set([1, ...ratios, WIDEST_RATIO])]
      .sort((a, b) => a - b)
      .map((ratio) => ({ label, ratio, share: ratios.filter((other) => other <= ratio).length / problems.length }));
  });
}

export function profileSvg(group: Group): string {
  const labels = group.series.map(({ label }) => label);
  // Plot's own legend is HTML, which an SVG file cannot hold.
  const key = { x: WIDEST_RATIO, y: (_: string, index: number): number => 0.97 - 0.07 * index };
  const svg = plot({
    document: parseHTML("<html></html>").document,
    width: 800,
    height: 380,
    marginRight: 180,
    marginTop: 30,
    marginLeft: 55,
    marginBottom: 45,
    style: { background: "white", color: "black", fontSize: "13px" },
    x: {
      type: "log",
      base: 2,
      domain: [1, WIDEST_RATIO],
      grid: true,
      labelAnchor: "center",
      label: "Time as a multiple of the fastest solver's",
    },
    y: { domain: [0, 1], grid: true, tickFormat: "%", label: "Problems solved" },
    color: { domain: labels },
    marks: [
      line(profilePoints(group), { x: "ratio", y: "share", stroke: "label", curve: "step-after", strokeWidth: 2 }),
      dot(labels, { ...key, dx: 18, r: 5, fill: (label: string) => label }),
      text(labels, { ...key, dx: 28, textAnchor: "start", text: (label: string) => label }),
    ],
  });
  // Its style sheet is for a plot inside a page.
  svg.querySelector("style")?.remove();
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.insertAdjacentHTML("afterbegin", "<title>Performance profile</title>");
  return `${svg.outerHTML}\n`;
}
