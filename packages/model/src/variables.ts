import type { Problem } from "@mehrotra/core";
import { domainOf } from "./domain.js";
import { describe, ModelError, type Path } from "./model-error.js";
import { nearest } from "./nearest.js";
import type { Pace } from "./pace.js";
import { entriesOf, finiteNumber, forEachEntry } from "./shapes.js";

/** Normalising takes quadratic time in the length of a run of accents. */
const PILED_ACCENTS = /\p{M}{32}/u;

export interface Terms {
  readonly columns: number[];
  readonly values: number[];
}

/** A model's declared variables, against which every term is read. */
export class Variables {
  readonly index = new Map<string, number>();
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly integer: number[] = [];
  /** Where each column was last put in a list of terms. */
  private readonly place: number[] = [];

  constructor(
    declared: unknown,
    private readonly pace: Pace,
  ) {
    for (const [name, variable] of declarations(declared)) this.declare(name, variable);
  }

  private declare(name: string, variable: unknown): void {
    this.pace.step();
    const path = ["variables", name];
    if (this.index.has(name)) throw new ModelError(path, "declared twice");
    const { lower, upper, integer } = domainOf(variable, path);
    this.index.set(name, this.index.size);
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(Number(integer));
    this.place.push(-1);
  }

  /** The column of a name that is used under `path`. */
  column(name: string, path: Path): number {
    this.pace.step();
    const j = this.index.get(name) ?? this.lookAlike(name);
    if (j !== undefined) return j;
    const near = nearest(name, this.index.keys());
    const advice = near === undefined ? 'Declare it in "variables".' : `Did you mean ${describe(near)}?`;
    throw new ModelError([...path, name], `${describe(name)} is not a declared variable. ${advice}`);
  }

  /** "é" may be one character or two, and text pasted together can have both. */
  private lookAlike(name: string): number | undefined {
    if (PILED_ACCENTS.test(name)) return undefined;
    return this.index.get(name.normalize("NFC")) ?? this.index.get(name.normalize("NFD"));
  }

  /** Adds the terms to the end of a list, each column once. */
  readTerms(terms: unknown, path: Path, list: Terms = { columns: [], values: [] }): Terms {
    const { columns, values } = list;
    const { place } = this;
    const first = columns.length;
    forEachEntry(terms, path, (name, coefficient) => {
      const j = this.column(name, path);
      const value = finiteNumber(coefficient, path, name);
      const at = place[j];
      if (at >= first && at < columns.length && columns[at] === j) {
        values[at] = finiteNumber(values[at] + value, path, name);
      } else {
        place[j] = columns.push(j) - 1;
        values.push(value + 0);
      }
    });
    return list;
  }

  toFields(): Pick<Problem, "colLower" | "colUpper" | "colNames" | "integer"> {
    return {
      colLower: new Float64Array(this.lower),
      colUpper: new Float64Array(this.upper),
      colNames: [...this.index.keys()],
      ...(this.integer.includes(1) && { integer: new Uint8Array(this.integer) }),
    };
  }
}

/** A name alone has the default bounds. */
export function declarations(variables: unknown): Iterable<readonly [string, unknown]> {
  const named = (item: unknown): unknown => (typeof item === "string" ? [item, {}] : item);
  return entriesOf(Array.isArray(variables) ? variables.map(named) : variables, ["variables"]);
}
