export type Comparison = "<=" | ">=" | "=";
export type Operator = Comparison | "+" | "-" | "*" | "/" | "^" | "[" | "]" | ":" | "->";

interface Match {
  readonly token: Operator;
  readonly length: 1 | 2;
}

/** The operator that starts here, in the format's spellings or the typographic ones of text pasted from a document. */
export function operatorAt(text: string, at: number): Match | undefined {
  const char = text[at];
  switch (char) {
    case "+":
    case "*":
    case "/":
    case "^":
    case "[":
    case "]":
    case ":":
      return { token: char, length: 1 };
    case "-":
      return text[at + 1] === ">" ? { token: "->", length: 2 } : { token: "-", length: 1 };
    case "<":
      return { token: "<=", length: text[at + 1] === "=" ? 2 : 1 };
    case ">":
      return { token: ">=", length: text[at + 1] === "=" ? 2 : 1 };
    case "=":
      if (text[at + 1] === "<") return { token: "<=", length: 2 };
      if (text[at + 1] === ">") return { token: ">=", length: 2 };
      return { token: "=", length: text[at + 1] === "=" ? 2 : 1 };
    case "−":
    case "–":
    case "—":
      return { token: "-", length: 1 };
    case "×":
    case "·":
      return { token: "*", length: 1 };
    case "≤":
      return { token: "<=", length: 1 };
    case "≥":
      return { token: ">=", length: 1 };
    default:
      return undefined;
  }
}
