import type { Cone, Problem } from "@mehrotra/core";
import type { Columns } from "../build/columns.js";
import { detached } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { columnAt } from "./matrix.js";

const OTHER_KINDS = /^(?:[PD]EXP|[PD]POW|ZERO)$/;

interface Section {
  readonly kind: Cone["kind"];
  readonly name: string;
  readonly offset: number;
  readonly members: Set<number>;
}

/** MOSEK's `CSECTION name parameter kind`, followed by one member a line. */
export class Cones {
  private readonly sections: Section[] = [];

  constructor(private readonly columns: Columns) {}

  /** Returns the reader of the section's lines. */
  open(header: Fields): (line: Fields) => void {
    header.dropComment(3);
    const last = header.count - 1;
    if (last < 2 || last > 3) throw header.expected("CSECTION with a name, a number and QUAD or RQUAD");
    const word = header.keyword(last);
    if (OTHER_KINDS.test(word)) {
      throw header.error(last, `cones of the kind ${word} are not supported: only QUAD and RQUAD are`, "unsupported");
    }
    if (word !== "QUAD" && word !== "RQUAD") throw header.error(last, `unknown cone ${quote(word)}: use QUAD or RQUAD`);
    const members = new Set<number>();
    const kind = word === "QUAD" ? "second-order" : "rotated";
    this.sections.push({ kind, name: detached(header.word(1)), offset: header.start[1], members });
    return (line) => {
      line.dropComment(1);
      if (line.count !== 1) throw line.expected("one column");
      const j = columnAt(line, 0, this.columns);
      if (members.has(j)) throw line.error(0, `column ${quote(line.word(0))} is in this cone twice`);
      members.add(j);
    };
  }

  toFields(source: Source): Pick<Problem, "cones"> {
    const cones = this.sections.map(({ kind, name, offset, members }): Cone => {
      if (members.size < (kind === "rotated" ? 2 : 1))
        throw source.error(`the cone ${quote(name)} has too few members`, offset);
      return { kind, members: Int32Array.from(members), name };
    });
    return cones.length > 0 ? { cones } : {};
  }
}
