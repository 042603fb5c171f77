import { quote } from "../diagnostics.js";
import type { Fields } from "./fields.js";

/** RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts. */
export class FirstSet {
  private first?: string;
  private current?: string;

  constructor(private readonly section: string) {}

  /** Whether the line belongs to the first set. Its set's name is field k; with k = -1, it goes on with the set above. */
  includes(fields: Fields, k: number): boolean {
    const name = k < 0 ? this.current : fields.word(k);
    this.first ??= name;
    if (name !== this.current && name !== this.first) {
      const ignored = `${this.section} set ${quote(name ?? "")} is ignored`;
      fields.warn("extra-set", `${ignored}: only the first, ${quote(this.first ?? "")}, is used`);
    }
    this.current = name;
    return name === this.first;
  }
}
