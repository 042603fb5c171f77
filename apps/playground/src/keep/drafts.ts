import { attempt } from "./attempt.js";

export interface Draft {
  readonly id: string;
  readonly name: string;
  text: string;
}

const VERSION = 1;
const PREFIX = "mehrotra:draft:";
const CURRENT = "mehrotra:current";
/** Browsers store about five million in all, and one large file must leave room for what is typed. */
const MAX_STORED_CHARACTERS = 2_000_000;

/** The user's own models. All are held in memory, and those that fit are in local storage too. */
export class Drafts {
  readonly all: Draft[] = [];
  /** What this tab last read or wrote under each key. */
  readonly #stored = new Map<string, string>();
  readonly #unsaved = new Set<Draft>();

  constructor() {
    for (const key of attempt(() => Object.keys(localStorage).sort()) ?? []) {
      const record = key.startsWith(PREFIX) ? localStorage.getItem(key) : null;
      const { version, name, text } = (record && attempt(() => JSON.parse(record))) || {};
      if (!record || version !== VERSION || typeof name !== "string" || typeof text !== "string") continue;
      this.all.push({ id: key, name, text });
      this.#stored.set(key, record);
    }
  }

  /** The id of the model last shown, a draft's or an example's. */
  get current(): string | undefined {
    return attempt(() => localStorage.getItem(CURRENT)) ?? undefined;
  }

  set current(id: string) {
    attempt(() => localStorage.setItem(CURRENT, id));
  }

  get anyUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  isSaved(draft: Draft): boolean {
    return !this.#unsaved.has(draft);
  }

  add(wanted: string, text: string): Draft {
    let name = wanted;
    for (let copy = 2; this.all.some((draft) => draft.name === name); copy++) name = `${wanted} (${copy})`;
    const draft = { id: `${PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`, name, text };
    this.all.push(draft);
    return this.save(draft, text);
  }

  /** Returns the draft that now holds the text: a new one if another tab has changed this one meanwhile. */
  save(draft: Draft, text: string): Draft {
    const found = attempt(() => localStorage.getItem(draft.id));
    if (found && found !== this.#stored.get(draft.id)) return this.add(draft.name, text);

    draft.text = text;
    this.#unsaved.add(draft);
    if (text.length > MAX_STORED_CHARACTERS) return draft;
    attempt(() => {
      const record = JSON.stringify({ version: VERSION, name: draft.name, text });
      localStorage.setItem(draft.id, record);
      this.#stored.set(draft.id, record);
      this.#unsaved.delete(draft);
    });
    return draft;
  }

  remove(draft: Draft): void {
    this.all.splice(this.all.indexOf(draft), 1);
    this.#unsaved.delete(draft);
    attempt(() => localStorage.removeItem(draft.id));
  }
}
