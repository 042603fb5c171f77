import { parseJson } from "@mehrotra/formats";

/** A row, a variable's bound or a cone. */
export interface Member {
  readonly kind: "row" | "column" | "cone";
  readonly index: number;
  readonly name?: string;
}

/** Offsets into the text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** More marks than these tell nothing, and each costs a pass over a JSON text. */
const MAX_MEMBERS = 200;

/**
 * Where the members are written, in a text that has been read as `format` into so many rows. The readers keep no
 * places, so this finds them again. A bound that is only a default has none, and nor has anything in CBF.
 */
export function locate(text: string, format: string, rows: number, members: readonly Member[]): Span[] {
  const some = members.slice(0, MAX_MEMBERS);
  if (format === "json") return inJson(text, some);
  return format === "lp" ? inLp(text, rows, some) : inMps(text, some);
}

function namesOf(members: readonly Member[], kind: Member["kind"]): Set<string | undefined> {
  return new Set(members.filter((member) => member.kind === kind && member.name).map(({ name }) => name));
}

function spanOf({ index, 0: matched }: RegExpExecArray, offset = 0): Span {
  return { from: offset + index + matched.search(/\S/), to: offset + index + matched.trimEnd().length };
}

function inJson(text: string, members: readonly Member[]): Span[] {
  const { value, errorAt } = parseJson(text);
  const lines = [...text.matchAll(/^.*$/gm)];
  return members.flatMap(({ kind, name = "" }) => {
    const group = { row: "constraints", column: "variables", cone: "cones" }[kind];
    const entry = Object(Object(value)[group])[name];
    if (!entry || Object.keys(entry).length === 0) return [];
    // The line of the name, and those of its limits.
    const paths = [[], ...["min", "max", "equal"].filter((key) => key in entry).map((key) => [key])];
    const [first, ...others] = paths.map((path) => lines[errorAt([group, name, ...path], "", "").line - 1]);
    return [{ from: spanOf(first).from, to: Math.max(...[first, ...others].map((line) => spanOf(line).to)) }];
  });
}

function inMps(text: string, members: readonly Member[]): Span[] {
  const [rows, columns, cones] = (["row", "column", "cone"] as const).map((kind) => namesOf(members, kind));
  const spans: Span[] = [];
  let section = "";
  for (const line of text.matchAll(/^[^*\n].*/gm)) {
    const [first, ...fields] = line[0].trim().split(/\s+/);
    if (/^[A-Z]{3,}(\s|$)/i.test(line[0])) section = first.toUpperCase();
    const isMember =
      (section === "ROWS" && rows.has(fields.join(" "))) ||
      (section === "BOUNDS" && columns.has(fields.at(/^(FR|MI|PL|BV)$/i.test(first) ? -1 : -2))) ||
      (first === "CSECTION" && cones.has(fields[0]));
    if (isMember) spans.push(spanOf(line));
  }
  return spans;
}

const KEYWORD =
  /(?<!\S)(?:(subject\s+to|such\s+that|s\.t\.|st\.?)|(bounds?)|gen(?:erals?)?|int(?:egers?)?|bin(?:ary|aries)?|end)(?!\S|[ \t]*[:<>=+*^])/gi;
const LABEL = String.raw`(?:([^\s:]+)\s*:)?`;
const SIDE = String.raw`[-+\s]*(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?\b)`;
/** An optional name, an optional left-hand limit, terms, and a limit. */
const ROW = new RegExp(String.raw`\s*${LABEL}(?:${SIDE}\s*[<>=]+)?[^<>=]*[<>=]+${SIDE}`, "giy");

function inLp(written: string, rowCount: number, members: readonly Member[]): Span[] {
  const text = written.replace(/\\\*.*?\*\\|\/\*.*?\*\/|\\[^\n]*/gs, (comment) => " ".repeat(comment.length));
  const keywords = [...text.matchAll(KEYWORD)];
  /** The matches of `pattern` in the section whose keyword is KEYWORD's `group`. */
  const within = (group: number, pattern: RegExp): { match: RegExpExecArray; span: Span }[] => {
    const at = keywords.findIndex((keyword) => keyword[group]);
    if (at < 0) return [];
    const start = keywords[at].index + keywords[at][0].length;
    const matches = text.slice(start, keywords[at + 1]?.index).matchAll(pattern);
    return Array.from(matches, (match) => ({ match, span: spanOf(match, start) }));
  };
  const [names, columns] = [namesOf(members, "row"), namesOf(members, "column")];
  const rows = within(1, ROW);
  // A row without a name is known by its position, which holds only if this scan found what the reader found.
  const positions = new Set(rows.length === rowCount ? members.map(({ kind, index }) => kind === "row" && index) : []);
  return [
    ...rows.filter(({ match: [, name] }, i) => (name ? names.has(name) : positions.has(i))),
    ...within(2, /\S.*/g).filter(({ match: [line] }) => line.split(/[\s<>=]+/).some((word) => columns.has(word))),
  ].map(({ span }) => span);
}
