import type { Problem, Sense } from "@mehrotra/core";
import { Columns } from "../build/columns.js";
import { detached } from "../build/name-table.js";
import { quote } from "../diagnostics.js";
import type { Source } from "../text/source.js";
import { applyImpliedBounds, readBound } from "./bounds.js";
import { Cones } from "./cones.js";
import { Fields, type MpsLayout } from "./fields.js";
import { Hessian } from "./hessian.js";
import { Matrix } from "./matrix.js";
import { QuadraticRows } from "./quadratic-rows.js";
import { DROPPED, OBJECTIVE, Rows } from "./rows.js";
import { FirstSet } from "./sets.js";

const UNSUPPORTED: Readonly<Record<string, string | undefined>> = {
  SOS: "special ordered sets",
  SETS: "special ordered sets",
  INDICATORS: "indicator constraints",
  LAZYCONS: "lazy constraints",
  USERCUTS: "user cuts",
  GENCONS: "general constraints",
  PWLOBJ: "piecewise-linear objectives",
};

type LineReader = (fields: Fields) => void;

/** What PuLP writes in place of OBJSENSE, and the like. */
const MAXIMISE_COMMENT = /^[ \t]*\*[ \t]*(?:obj)?sense[ \t:=]*max/im;

/** A `sense` that is given holds whatever the file says. */
export function readMps(source: Source, layout: MpsLayout, sense?: Sense): Problem {
  return new MpsReader(source, sense).read(layout);
}

class MpsReader {
  private readonly source: Source;
  private readonly rows: Rows;
  private readonly columns: Columns;
  private readonly matrix: Matrix;
  private readonly hessian: Hessian;
  private readonly quadraticRows: QuadraticRows;
  private readonly cones: Cones;
  private readonly boundSet = new FirstSet("BOUNDS");
  private sense?: Sense;
  private name = "";
  private section = "";
  private rowsOffset = 0;

  constructor(
    source: Source,
    private readonly givenSense?: Sense,
  ) {
    this.source = source;
    this.rows = new Rows(source);
    this.columns = new Columns(source);
    this.matrix = new Matrix(this.rows, this.columns);
    this.hessian = new Hessian(this.columns, source);
    this.quadraticRows = new QuadraticRows(this.columns, source);
    this.cones = new Cones(this.columns);
  }

  read(layout: MpsLayout): Problem {
    const fields = new Fields(this.source, layout);
    let readLine: LineReader = refuseData;
    while (fields.nextLine()) {
      if (fields.atMargin && fields.count === 1 && fields.keyword(0) === "ENDATA") return this.finish(fields);
      const next = fields.atMargin ? this.openSection(fields) : undefined;
      if (next) readLine = next;
      else {
        if (layout === "fixed" && !this.section.startsWith("OBJ")) fields.splitAtColumns();
        readLine(fields);
      }
    }
    const end = this.source.text.trimEnd().length;
    throw this.source.error("there is no ENDATA: the file may be cut short", end, end);
  }

  /** The reader of the section that this line opens, or undefined for a line of data that is not indented. */
  private openSection(fields: Fields): LineReader | undefined {
    const keyword = fields.keyword(0);
    const feature = UNSUPPORTED[keyword];
    if (feature && fields.count <= 2) throw fields.error(0, `${feature} are not supported`, "unsupported");
    const reader = this.headerWithArgument(fields, keyword) ?? this.bareHeader(fields, keyword);
    if (reader) this.section = keyword;
    return reader;
  }

  private headerWithArgument(fields: Fields, keyword: string): LineReader | undefined {
    if (keyword === "NAME" && this.rows.names.count === 0) {
      this.name = detached(fields.rest(1));
      return refuseData;
    }
    if (keyword === "CSECTION") return this.cones.open(fields);
    if (keyword === "QSECTION" || keyword === "QCMATRIX") return this.openProducts(fields, keyword === "QCMATRIX");
    if (fields.count > 2 && this.rows.names.count > 0) return undefined;
    switch (keyword) {
      case "OBJSENSE":
      case "OBJSENS":
        if (fields.count > 1) this.readSense(fields, 1);
        return (line) => this.readSense(line, 0);
      case "OBJNAME":
        if (fields.count > 1) this.readObjectiveName(fields, 1);
        return (line) => this.readObjectiveName(line, 0);
      default:
        return undefined;
    }
  }

  private openProducts(fields: Fields, isWhole: boolean): LineReader | undefined {
    const named = this.rows.named(fields.rest(1));
    // A line of data for a column of that name.
    if (isWhole && fields.count > 2 && named === undefined && !/^[$*]/.test(fields.word(2))) return undefined;
    const row = fields.count === 1 ? OBJECTIVE : (named ?? this.rows.resolve(fields, 1));
    if (row === DROPPED) return () => {};
    if (row === OBJECTIVE && isWhole)
      throw fields.expected("QCMATRIX with a constraint's name; the objective takes QMATRIX");
    if (row === OBJECTIVE) return (line) => this.hessian.read(line, "triangle");
    this.quadraticRows.open(fields, row, isWhole);
    return (line) => this.quadraticRows.read(line);
  }

  private bareHeader(fields: Fields, keyword: string): LineReader | undefined {
    if (fields.count > 1 && !/^[$*]/.test(fields.word(1))) return undefined;
    switch (keyword) {
      case "ROWS":
        this.rowsOffset = fields.start[0];
        return (line) => this.rows.declare(line);
      case "COLUMNS":
        return this.matrix.read.bind(this.matrix);
      case "RHS":
      case "RANGES":
        return (line) => this.rows.readValues(line, keyword);
      case "BOUNDS":
        return (line) => readBound(line, this.columns, this.boundSet);
      case "QUADOBJ":
        return (line) => this.hessian.read(line, "triangle");
      case "QMATRIX":
        return (line) => this.hessian.read(line, "whole");
      default:
        if (fields.count > 1 || this.section.startsWith("OBJ")) return undefined;
        throw fields.error(0, `unknown section ${quote(fields.word(0))}`);
    }
  }

  private readSense(fields: Fields, k: number): void {
    fields.dropComment(k + 1);
    const sense = fields.count === k + 1 && /^(MAX|MIN)(IMI[SZ]E)?$/.exec(fields.keyword(k));
    if (!sense) throw fields.expected("the sense MAX or MIN");
    this.sense = sense[1] === "MAX" ? "maximize" : "minimize";
  }

  private readObjectiveName(fields: Fields, k: number): void {
    if (this.rows.wantedObjective) throw fields.expected("a section such as ROWS");
    this.rows.wantedObjective = { name: fields.rest(k), offset: fields.start[k] };
  }

  private finish(fields: Fields): Problem {
    const { source, name } = this;
    const sense = this.givenSense ?? this.sense ?? this.defaultSense();
    if (fields.nextLine()) checkTrailer(fields);
    applyImpliedBounds(this.columns, source);
    const rows = this.rows.toFields(source);
    const A = this.matrix.toCsc(source, rows.rowNames);
    const Q = this.hessian.toCsc();
    const curved = { ...this.quadraticRows.toFields(), ...this.cones.toFields(source) };
    return { sense, ...rows, ...this.columns.toFields(), A, ...(Q && { Q }), ...curved, ...(name && { name }) };
  }

  private defaultSense(): Sense {
    const comment = this.source.text.slice(0, this.rowsOffset).search(MAXIMISE_COMMENT);
    const message =
      "a comment says to maximise, but without OBJSENSE MAX the file minimises: " +
      'add that line before ROWS, or read it with sense: "maximize"';
    if (comment >= 0) this.source.warn("sense-in-comment", comment, message);
    return "minimize";
  }
}

function checkTrailer(fields: Fields): void {
  if (/^(NAME|ROWS|RHS|RANGES|BOUNDS|OBJSENSE|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION)$/.test(fields.keyword(0))) {
    throw fields.error(0, `the section ${fields.keyword(0)} comes after ENDATA, which must end the file`);
  }
  fields.warn("text-after-end", `the text after ENDATA is ignored, from ${quote(fields.rest(0))} on`);
}

function refuseData(fields: Fields): never {
  throw fields.expected("a section such as ROWS, at the start of a line");
}
