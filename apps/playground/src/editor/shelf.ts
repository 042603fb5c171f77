import { examples } from "../examples/examples.js";
import { type Draft, Drafts } from "../keep/drafts.js";
import { byId, download, fill, h } from "../ui/dom.js";
import { acceptDrops } from "./drop-zone.js";
import { Editor } from "./editor.js";
import { fileText } from "./file-text.js";

export interface ShelfEvents {
  /** Another model is in the editor. */
  onLoad(): void;
  onEdit(): void;
  /** Typing has paused. */
  onPause(): void;
}

const PAUSE_MILLISECONDS = 400;
const UNSAVED = "This browser cannot keep this model between visits. Use Save before you leave.";

/** Decides what the editor holds. No text is ever overwritten: editing an example or opening a file makes a draft. */
export class Shelf {
  readonly editor = new Editor(byId("editor"), () => this.#edited());
  name = "";
  readonly #drafts = new Drafts();
  readonly #menu = byId<HTMLSelectElement>("models");
  #draft?: Draft;
  #pause?: number;

  constructor(private readonly events: ShelfEvents) {
    const picker = byId<HTMLInputElement>("file");
    const open = (files: File[]): void => void this.#open(files);
    this.#menu.onchange = (): void => this.show(this.#menu.value);
    byId("new").onclick = (): void => this.#create();
    byId("open").onclick = (): void => picker.click();
    byId("save").onclick = (): void => this.#download();
    byId("delete").onclick = (): void => this.#delete();
    picker.onchange = (): void => {
      open([...(picker.files ?? [])]);
      picker.value = "";
    };
    acceptDrops(byId("drop"), open);
    document.addEventListener("visibilitychange", () => this.#keep());
    window.addEventListener("beforeunload", (event) => {
      this.#keep();
      if (this.#drafts.anyUnsaved) event.preventDefault();
    });
  }

  /** Shows a draft or an example; by default, the one shown last. */
  show(id = this.#drafts.current): void {
    this.#keep();
    const example = examples.find(({ name }) => name === id) ?? examples[0];
    this.#draft = this.#drafts.all.find((draft) => draft.id === id);
    this.name = example.name;
    this.editor.load(this.#draft?.text ?? example.text());
    this.#refresh();
    this.events.onLoad();
  }

  /** Shows a model from a link, as a new draft unless an example or a draft has its very text. */
  receive(name: string, text: string): void {
    this.#keep();
    const example = examples.find((candidate) => candidate.name === name && candidate.text() === text);
    const draft = this.#drafts.all.find((candidate) => candidate.text === text);
    this.show(example?.name ?? (draft ?? this.#drafts.add(name, text)).id);
  }

  #edited(): void {
    clearTimeout(this.#pause);
    this.#pause = window.setTimeout(() => {
      this.#keep();
      this.events.onPause();
    }, PAUSE_MILLISECONDS);
    this.events.onEdit();
  }

  /** Stores the edits that have not been stored yet. */
  #keep(): void {
    if (this.#pause === undefined) return;
    clearTimeout(this.#pause);
    this.#pause = undefined;
    const { text } = this.editor;
    this.#draft = this.#draft ? this.#drafts.save(this.#draft, text) : this.#drafts.add(`${this.name}, edited`, text);
    this.#refresh();
  }

  #refresh(): void {
    const draft = this.#draft;
    const own = this.#drafts.all.map(({ id, name }) => h("option", { value: id }, name));
    const given = examples.map(({ name }) => h("option", { value: name }, name));
    fill(
      this.#menu,
      own.length > 0 && h("optgroup", { label: "Your models" }, ...own),
      h("optgroup", { label: "Examples" }, ...given),
    );
    this.name = draft?.name ?? this.name;
    this.#drafts.current = this.#menu.value = draft?.id ?? this.name;
    byId("delete").hidden = !draft;
    byId("notice").textContent = draft && !this.#drafts.isSaved(draft) ? UNSAVED : "";
  }

  #create(): void {
    this.show(this.#drafts.add("Untitled", "").id);
    this.editor.focus();
  }

  async #open(files: File[]): Promise<void> {
    const notices: string[] = [];
    for (const file of files) {
      try {
        const { text, warnings } = await fileText(file);
        this.show(this.#drafts.add(file.name.replace(/\.gz$/i, ""), text).id);
        notices.push(...warnings.map(({ message }) => `${file.name}: ${message}.`));
      } catch (error) {
        notices.push(`Cannot open ${file.name}: ${(error as Error).message}`);
      }
    }
    if (this.#draft && !this.#drafts.isSaved(this.#draft)) notices.push(UNSAVED);
    byId("notice").textContent = notices.join(" ");
  }

  #download(): void {
    const { text } = this.editor;
    const signs = Object.entries({ json: /^\s*\{/, mps: /^ROWS\s*$/m, cbf: /^VER\s*$/m });
    const extension = signs.find(([, sign]) => sign.test(text))?.[0] ?? "lp";
    download(/\.\w+$/.test(this.name) ? this.name : `${this.name}.${extension}`, text);
  }

  #delete(): void {
    this.#keep();
    if (!this.#draft || (this.#draft.text !== "" && !confirm(`Delete "${this.name}" from this browser?`))) return;
    this.#drafts.remove(this.#draft);
    this.show(this.#drafts.all.at(-1)?.id ?? examples[0].name);
    this.#menu.focus();
  }
}
