import type { Problem, Sense } from "@mehrotra/core";
import { checkSum, tooMany } from "../build/columns.js";
import { Entries } from "../build/entries.js";
import { quote } from "../diagnostics.js";
import { MAX_NAMES } from "../limits.js";
import { Fields } from "../mps/fields.js";
import type { Source } from "../text/source.js";
import { type Block, DOMAINS, type Domain, toProblem } from "./to-problem.js";

const LATEST_VERSION = 4;
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/^(?:PSDVAR|PSDCON|OBJFCOORD|[FHD]COORD|SVECPSD)$/, "semidefinite cones"],
  [/^EXP\*?$/, "exponential cones"],
  [/^(?:POW\*?CONES|@\d+:POWH?\*?|GMEAN(?:ABS)?\*?)$/, "power cones"],
  [/^(?:ONENORM|INFNORM)$/, "cones of the 1-norm and the ∞-norm"],
  [/^CHANGE$/, "sequences of problems"],
];

/** The Conic Benchmark Format (Friberg, 2016). A `sense` that is given holds whatever the file says. */
export function readCbf(source: Source, sense?: Sense): Problem {
  return new CbfReader(source).read(sense);
}

class CbfReader {
  private readonly fields: Fields;
  private readonly seen = new Set<string>();
  private sense?: Sense;
  private offset = 0;
  private variables: Block[] = [];
  private constraints: Block[] = [];
  private cost = new Float64Array(0);
  private constants = new Float64Array(0);
  private integer?: Uint8Array;
  private readonly entries = new Entries();

  constructor(private readonly source: Source) {
    this.fields = new Fields(source, "free");
  }

  read(givenSense?: Sense): Problem {
    const { fields, entries } = this;
    while (this.nextLine()) {
      if (fields.count !== 1) throw fields.expected("a keyword such as VAR, alone on its line");
      const keyword = fields.keyword(0);
      if (this.seen.size === 0 && keyword !== "VER") throw fields.expected("VER");
      if (this.seen.has(keyword)) throw fields.error(0, `${keyword} is given twice`);
      this.seen.add(keyword);
      this.readItem(keyword);
    }
    const { offset, variables, constraints, cost, constants, integer } = this;
    const sense = givenSense ?? this.sense;
    if (!sense || !this.seen.has("VAR")) throw this.cutShort(`there is no ${sense ? "VAR" : "OBJSENSE"}`);
    const A = entries.toCsc(constants.length, cost.length, (k, sum) => this.checkRepeat(sum, entries.offset[k]));
    return toProblem({ sense, offset, variables, constraints, cost, A, constants, integer });
  }

  private readItem(keyword: string): void {
    const { fields, entries } = this;
    switch (keyword) {
      case "VER":
        this.line(1, "the version");
        if (this.whole(0) <= LATEST_VERSION) break;
        throw fields.error(0, `versions after ${LATEST_VERSION} are not supported`, "unsupported");
      case "OBJSENSE":
        this.line(1, "MIN or MAX");
        if (!/^(?:MIN|MAX)$/.test(fields.keyword(0))) throw fields.expected("MIN or MAX");
        this.sense = fields.keyword(0) === "MAX" ? "maximize" : "minimize";
        break;
      case "VAR":
        [this.variables, this.cost] = this.readBlocks("columns");
        break;
      case "CON":
        [this.constraints, this.constants] = this.readBlocks("rows");
        break;
      case "INT":
        this.readList(1, "a variable", () => {
          this.integer ??= new Uint8Array(this.cost.length);
          this.integer[this.index(0, "VAR")] = 1;
        });
        break;
      case "OBJACOORD":
        this.readList(2, "a variable and a value", () => this.addTo(this.cost, this.index(0, "VAR")));
        break;
      case "OBJBCOORD":
        this.line(1, "a value");
        this.offset = fields.coefficient(0);
        break;
      case "ACOORD":
        this.readList(3, "a row, a variable and a value", () =>
          entries.add(this.index(0, "CON"), this.index(1, "VAR"), fields.coefficient(2), fields.start[0]),
        );
        break;
      case "BCOORD":
        this.readList(2, "a row and a value", () => this.addTo(this.constants, this.index(0, "CON")));
        break;
      default:
        throw this.unknown("keyword");
    }
  }

  /** The blocks, and a zero for each of their entries. */
  private readBlocks(what: "rows" | "columns"): [Block[], Float64Array<ArrayBuffer>] {
    const { fields, source } = this;
    this.line(2, `the number of ${what} and of cones`);
    const [size, count, header] = [this.whole(0), this.whole(1), fields.start[0]];
    if (size > MAX_NAMES) throw tooMany(what, source, header);
    const blocks: Block[] = [];
    let start = 0;
    while (blocks.length < count) {
      this.line(2, "a cone and its size");
      const [domain, length] = [fields.keyword(0) as Domain, this.whole(1)];
      if (!DOMAINS.includes(domain)) throw this.unknown("cone");
      if (length < (domain === "QR" ? 2 : Number(domain === "Q")))
        throw fields.error(1, "the cone has too few members");
      blocks.push({ domain, start, end: start + length });
      start += length;
    }
    if (start !== size) throw source.error(`the cones' sizes add up to ${start}, not ${size}`, header);
    return [blocks, new Float64Array(size)];
  }

  private readList(width: number, what: string, readRecord: () => void): void {
    this.line(1, "the number of lines that follow");
    for (let left = this.whole(0); left > 0; left--) {
      this.line(width, what);
      readRecord();
    }
  }

  private addTo(vector: Float64Array, index: number): void {
    const isRepeat = vector[index] !== 0;
    vector[index] += this.fields.coefficient(1);
    if (isRepeat) this.checkRepeat(vector[index], this.fields.start[0]);
  }

  private checkRepeat(sum: number, offset: number): void {
    checkSum(sum, this.source, offset);
    this.source.warn("repeated-entry", offset, "this coordinate is given twice; the values are summed");
  }

  private index(k: number, section: "VAR" | "CON"): number {
    const { length } = section === "VAR" ? this.cost : this.constants;
    const index = this.whole(k);
    if (index < length) return index;
    const declared = this.seen.has(section)
      ? `${section} declares ${length}, counted from 0`
      : `${section} must come first`;
    throw this.fields.error(k, `there is no ${section === "VAR" ? "variable" : "row"} ${index}: ${declared}`);
  }

  private whole(k: number): number {
    const value = this.fields.number(k);
    if (Number.isInteger(value) && value >= 0) return value;
    throw this.fields.error(k, `expected a whole number, but found ${quote(this.fields.word(k))}`);
  }

  private line(width: number, what: string): void {
    if (!this.nextLine()) throw this.cutShort(`expected ${what}`);
    if (this.fields.count !== width) throw this.fields.expected(what);
  }

  /** Moves to the next line that holds more than a comment. */
  private nextLine(): boolean {
    const { fields } = this;
    while (fields.nextLine()) {
      for (let k = 0; k < fields.count; k++) if (fields.text[fields.start[k]] === "#") fields.count = k;
      if (fields.count > 0) return true;
    }
    return false;
  }

  private unknown(what: string): Error {
    const { fields } = this;
    const feature = UNSUPPORTED.find(([pattern]) => pattern.test(fields.keyword(0)))?.[1];
    if (feature) return fields.error(0, `${feature} are not supported`, "unsupported");
    return fields.error(0, `unknown ${what} ${quote(fields.word(0))}`);
  }

  private cutShort(reason: string): Error {
    const end = this.source.text.trimEnd().length;
    return this.source.error(`${reason}: the file may be cut short`, end, end);
  }
}
