import { attempt } from "./attempt.js";

/** As read back, so of any shape: those who use a field check it. */
export interface Preferences {
  readonly settings?: unknown;
  /** By title, which outlasts a change of order. */
  readonly tab?: unknown;
}

const VERSION = 1;
const KEY = "mehrotra:preferences";

export function loadPreferences(): Preferences {
  const record = attempt(() => JSON.parse(localStorage.getItem(KEY) ?? ""));
  return record?.version === VERSION ? record : {};
}

export function savePreferences({ settings, tab }: Preferences): void {
  attempt(() => localStorage.setItem(KEY, JSON.stringify({ version: VERSION, settings, tab })));
}
