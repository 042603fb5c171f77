import { quote } from "../diagnostics.js";
import type { Fields } from "./fields.js";

/** RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts. */
export class FirstSet {
  private first?: string;
  private current?: string;

  constructor(private readonly section: string) {}

  /**
   * Whether the line belongs to the first set. Field k is its set's name, if it is `named`; if not, it goes on with the
   * set above. With none above, a blank in the name's columns is a name like any other.
   */
  includes(fields: Fields, k: number, named: boolean): boolean {
    const name = named ? fields.word(k) : (this.current ?? (fields.followsBlankName(k) ? "" : undefined));
    this.first ??= name;
    if (name !== this.current && name !== this.first) {
      const ignored = `${this.section} set ${quote(name ?? "")} is ignored`;
      fields.warn("extra-set", `${ignored}: only the first, ${quote(this.first ?? "")}, is used`);
    }
    this.current = name;
    return name === this.first;
  }
}
