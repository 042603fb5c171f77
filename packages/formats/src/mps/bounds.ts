import type { Columns } from "../build/columns.js";
import { quote } from "../diagnostics.js";
import { asBound } from "../limits.js";
import type { Source } from "../text/source.js";
import type { Fields } from "./fields.js";
import { columnAt } from "./matrix.js";
import type { FirstSet } from "./sets.js";

/** What a bound type does to each side: "value" takes the line's number. */
interface BoundType {
  readonly lower?: number | "value";
  readonly upper?: number | "value";
  readonly integer?: boolean;
}

const BOUND_TYPES: Readonly<Record<string, BoundType | undefined>> = {
  UP: { upper: "value" },
  LO: { lower: "value" },
  FX: { lower: "value", upper: "value" },
  FR: { lower: -Infinity, upper: Infinity },
  MI: { lower: -Infinity },
  PL: { upper: Infinity },
  BV: { lower: 0, upper: 1, integer: true },
  LI: { lower: "value", integer: true },
  UI: { upper: "value", integer: true },
};

/** A line of BOUNDS. */
export function readBound(fields: Fields, columns: Columns, set: FirstSet): void {
  const { lower, upper, integer } = boundType(fields);
  const shortest = lower === "value" || upper === "value" ? 3 : 2;
  fields.dropComment(shortest === 2 && fields.count > 2 && fields.find(1, columns.names) >= 0 ? 2 : 3, columns.names);
  if (fields.count < shortest || fields.count > 4) {
    throw fields.expected(`a bound type, a set name${shortest === 3 ? ", a column and a value" : " and a column"}`);
  }
  const k = hasSetName(fields, shortest, columns) ? 2 : 1;
  const value = k + 1 < fields.count ? asBound(fields.number(k + 1)) : undefined;
  if (!set.includes(fields, 1, k === 2)) return;
  const j = columnAt(fields, k, columns);
  columns.bound(j, lower === "value" ? value : lower, upper === "value" ? value : upper, fields.start[k]);
  if (integer) columns.markInteger(j);
}

/** The count of fields tells, but for a line such as `MI <blank> X 0`, whose needless value makes up the count. */
function hasSetName(fields: Fields, shortest: number, columns: Columns): boolean {
  if (shortest === 3 || fields.count !== 3) return fields.count > shortest;
  return !fields.followsBlankName(1) || fields.find(2, columns.names) >= 0 || !fields.isNumber(2);
}

function boundType(fields: Fields): BoundType {
  const name = fields.keyword(0);
  const type = BOUND_TYPES[name];
  if (type) return type;
  if (name === "SC" || name === "SI") throw fields.error(0, "semi-continuous bounds are not supported", "unsupported");
  throw fields.error(0, `unknown bound type ${quote(fields.word(0))}: use ${Object.keys(BOUND_TYPES).join(", ")}`);
}

/** The bounds that MPS implies by silence. */
export function applyImpliedBounds(columns: Columns, source: Source): void {
  for (const [j, offset] of columns.loneNegativeUppers()) {
    columns.lower[j] = -Infinity;
    const message = `${columns.quoted(j)} has a negative upper bound and no lower bound, which becomes -infinity`;
    source.warn("negative-upper-bound", offset, message);
  }
  const binary = columns.integersWithoutBounds();
  for (const j of binary) columns.upper[j] = 1;
  if (binary.length === 0) return;
  const message = `integer columns with no bound line lie in [0, 1]: ${binary.length}, the first ${columns.quoted(binary[0])}`;
  source.warnings.add("implied-binary", () => ({ message }));
}
