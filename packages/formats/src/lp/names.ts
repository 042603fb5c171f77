import { quote } from "../diagnostics.js";

/** What ends a name besides blanks: the operators, with the typographic forms that come of pasting from a document. */
const ENDS_NAME = "+-−–—*×·^<>≤≥=:\\[]";
const ASCII_IN_NAME = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  Number(code > 32 && !ENDS_NAME.includes(String.fromCharCode(code))),
);
const SUBSCRIPT = /\[[^\0- [\]^*]*\]/y;
const TAB = 9;
const SPACE = 32;
const OPEN_BRACKET = 91;
const STAR = 42;
/** As in ½x, $5x, x/2 and x², or the first of a list. */
const HOLDS_ARITHMETIC = /^\p{N}|^\p{Sc}[\d.]+\p{L}|\/[\d.]+$|[;,²³]$/u;
const FUNCTION =
  /^(?:max|min|abs|sum|prod|norm|sqrt|sqr|square|pow|exp|ln|log|log2|log10|sin|cos|tan|floor|ceil|round|mod|sign|if)[({]/i;

/** Where the name that starts here ends. It may hold subscripts such as `[a-b,1]`. */
export function nameEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length) {
    const code = text.charCodeAt(end);
    if (code < 128 ? ASCII_IN_NAME[code] === 1 : !ENDS_NAME.includes(text[end])) end++;
    else if (code === OPEN_BRACKET) {
      SUBSCRIPT.lastIndex = end;
      if (!SUBSCRIPT.test(text)) break;
      end = SUBSCRIPT.lastIndex;
    } else return code === STAR && text[end - 1] === "/" ? end - 1 : end;
  }
  return end;
}

/** Past the colon that follows on the line, if one does; else `end`. */
export function colonEnd(text: string, end: number): number {
  let at = end;
  while (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB) at++;
  return text[at] === ":" ? at + 1 : end;
}

/**
 * Where a row's name such as `(weight=0.25)floor` or `cap[a, b]` ends, if its colon follows; else `start`. Outside its
 * brackets it has no blank, and nothing that would make it a row itself.
 */
export function looseLabelEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === "\n" || char === "\\" || (char === "/" && text[at + 1] === "*")) break;
    if (char === "(" || char === "[" || char === "{") depth++;
    else if (char === ")" || char === "]" || char === "}") depth--;
    else if (depth > 0) continue;
    else if (char === ":" || char === " " || char === "\t") return colonEnd(text, at) > at ? at : start;
    else if (char === "-" && text[at + 1] === ">") at++;
    else if (char === "+" || char === "<" || char === ">" || char === "≤" || char === "≥") break;
  }
  return start;
}

/** The format lets names hold what a reader of algebra takes for operators. This says so, where it looks meant. */
export function oddness(name: string, isVariable: (name: string) => boolean): string | undefined {
  if (FUNCTION.test(name) || /^[|√]/.test(name)) {
    return `${quote(name)} is read as the name of one variable, not as a function: the format has none`;
  }
  const unbalanced = name.includes("(") !== name.includes(")");
  const joinsVariables = /[/,;]/.test(name) && name.split(/[/,;]/).every(isVariable);
  if (unbalanced || joinsVariables || HOLDS_ARITHMETIC.test(name))
    return `${quote(name)} is read as the name of one variable`;
  return undefined;
}

/** Whether `oddness` could have anything to say, which spares ordinary names a string each. */
export function mayBeOdd(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 48 || code === 59 || code > 122) return true;
  }
  return false;
}
