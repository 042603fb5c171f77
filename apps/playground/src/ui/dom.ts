export type Child = Node | string | false | undefined;

/** An element. Strings become text nodes, so nothing from a model is ever read as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

export function box(className: string, ...children: Child[]): HTMLElement {
  return h("div", { className }, ...children);
}

export function note(text: string): HTMLElement {
  return h("p", { className: "note" }, text);
}

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
  return h("button", { type: "button", className, onclick }, label);
}

/** What a view shows when it has nothing to show. */
export function blank(title: string, advice: string): HTMLElement {
  return box("blank", h("h3", {}, title), note(advice));
}

/** Shows `waiting` until the content comes, or says why it did not. */
export function later(waiting: string, content: Promise<Node>): HTMLElement {
  const holder = box("", blank(waiting, ""));
  content.then(
    (node) => fill(holder, node),
    (error: Error) => fill(holder, blank("This view could not be made", error.message)),
  );
  return holder;
}

export function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  h("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
