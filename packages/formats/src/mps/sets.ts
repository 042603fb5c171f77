import { matches } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import type { Fields } from "./fields.js";

/** RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts. */
export class FirstSet {
  private first?: string;
  private lastIgnored?: string;

  /** Whether the line, whose set name is field k, belongs to the first set. */
  includes(fields: Fields, k: number, section: string): boolean {
    this.first ??= fields.word(k);
    if (matches(this.first, fields.text, fields.start[k], fields.end[k])) return true;
    const name = fields.word(k);
    if (name !== this.lastIgnored) {
      fields.warn(
        "extra-set",
        `${section} set ${quote(name)} is ignored: only the first, ${quote(this.first)}, is used`,
      );
    }
    this.lastIgnored = name;
    return false;
  }
}
