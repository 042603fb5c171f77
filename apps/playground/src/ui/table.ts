import { box, button, fill, h, note } from "./dom.js";
import { formatCount } from "./format.js";

export interface Column {
  readonly title: string;
  cell(row: number): string;
}

const PAGE = 25;

/** A table whose first column names the row. Only one page is ever in the document, whatever the count. */
export function table(title: string, count: number, columns: readonly Column[]): HTMLElement {
  const [names, ...values] = columns;
  const all = Array.from({ length: count }, (_, row) => row);
  let matches = all;
  let first = 0;

  const body = h("tbody");
  const range = Object.assign(note(""), { role: "status" });
  const previous = button("Previous", () => turn(-PAGE));
  const next = button("Next", () => turn(PAGE));
  const search = h("input", { type: "search", placeholder: "Find a name", ariaLabel: `Find in ${title}` });
  search.oninput = (): void => {
    const wanted = search.value.toLowerCase();
    matches = all.filter((row) => names.cell(row).toLowerCase().includes(wanted));
    first = 0;
    render();
  };

  function turn(by: number): void {
    first += by;
    render();
    // A button that is disabled while it has the focus would strand the keyboard.
    if (next.disabled) previous.focus();
    if (previous.disabled) next.focus();
  }

  function line(row: number): HTMLElement {
    const name = names.cell(row);
    const cells = values.map((column) => h("td", {}, column.cell(row)));
    return h("tr", {}, h("th", { scope: "row", title: name }, name), ...cells);
  }

  function render(): void {
    const page = matches.slice(first, first + PAGE);
    fill(body, ...page.map(line));
    const span = `${formatCount(first + 1)}–${formatCount(first + page.length)} of ${formatCount(matches.length)}`;
    range.textContent = page.length > 0 ? span : "No name matches";
    previous.disabled = first === 0;
    next.disabled = first + PAGE >= matches.length;
  }

  render();
  const head = h("thead", {}, h("tr", {}, ...columns.map((column) => h("th", { scope: "col" }, column.title))));
  return box(
    "stack tight",
    box("spread", h("h3", {}, title), count > PAGE && search),
    box("scroller", h("table", { ariaLabel: title }, head, body)),
    count > PAGE && box("spread", range, box("actions", previous, next)),
  );
}
