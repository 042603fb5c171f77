import { printable, quote, type Warnings } from "../diagnostics.js";

/** Other programs stop at 255 characters. This leaves room for a suffix. */
const LONGEST_NAME = 240;

type Kind = "row" | "column" | "cone";

/** Gives out distinct names that a format can carry, and keeps a record of each change. */
export class Namer {
  /** One line for each changed name, for the file's comments. */
  readonly changes: string[] = [];
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();
  private readonly kind: Kind;
  private readonly makeLegal: (name: string) => string;
  private readonly warnings: Warnings;

  constructor(kind: Kind, makeLegal: (name: string) => string, warnings: Warnings) {
    this.kind = kind;
    this.makeLegal = makeLegal;
    this.warnings = warnings;
  }

  /** Names that need no change are served first, so that no repaired name takes the place of one. */
  assign(names: readonly string[]): string[] {
    const legal = names.map((name) => this.makeLegal(name.slice(0, LONGEST_NAME).normalize()).slice(0, LONGEST_NAME));
    const kept = names.map((name, k) => name === legal[k] && this.claim(name));
    return names.map((name, k) => (kept[k] ? name : this.rename(name, legal[k])));
  }

  /** A name of the writer's own, made from a legal one. */
  fresh(wanted: string): string {
    let name = wanted;
    let suffix = this.lastSuffix.get(wanted) ?? 1;
    while (!this.claim(name)) name = `${wanted}_${++suffix}`;
    this.lastSuffix.set(wanted, suffix);
    return name;
  }

  private claim(name: string): boolean {
    return !this.taken.has(name) && Boolean(this.taken.add(name));
  }

  private rename(original: string, legal: string): string {
    const name = this.fresh(legal);
    this.changes.push(`${this.kind} ${name} was ${printable(JSON.stringify(original))}`);
    this.warnings.add("renamed", () => ({
      message: `${this.kind} ${quote(original)} is written as ${quote(name)}; the file's comments list every change`,
    }));
    return name;
  }
}
