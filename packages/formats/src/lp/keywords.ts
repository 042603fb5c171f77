export type Section = "minimize" | "maximize" | "constraints" | "bounds" | "integers" | "binaries" | "other" | "end";

const SPELLINGS: Readonly<Record<Section, string>> = {
  minimize: "min(?:imi[sz]e|imum)?",
  maximize: "max(?:imi[sz]e|imum)?",
  constraints: "subject[ \\t]+to|such[ \\t]+that|s\\.t\\.?|st\\.?",
  bounds: "bounds?",
  other: "semi-continuous|semis?|sos|pwlobj|(?:lazy|general)[ \\t]+constraints|user[ \\t]+cuts",
  integers: "generals?|gen|integers?",
  binaries: "binary|binaries|bin",
  end: "end",
};

/** Of the spellings. Most names are told from keywords by this alone. */
const INITIALS = "msbplgiueMSBPLGIUE";

export function isSense(section: Section): section is "minimize" | "maximize" {
  return section === "minimize" || section === "maximize";
}

/** Finds the keyword, in any letter case, that stands at an offset. */
export class Keywords {
  private readonly sections = Object.keys(SPELLINGS) as Section[];
  private readonly pattern = new RegExp(`(?:(${Object.values(SPELLINGS).join(")|(")}))(?![^\\s\\\\:[+-])`, "iy");

  match(text: string, at: number): { section: Section; end: number } | undefined {
    if (!INITIALS.includes(text[at])) return undefined;
    this.pattern.lastIndex = at;
    const found = this.pattern.exec(text);
    if (!found) return undefined;
    return { section: this.sections[found.slice(1).findIndex(Boolean)], end: at + found[0].length };
  }
}

/**
 * Most programs cannot read a row with two sides, so it is written as two rows with this comment between them.
 * The reader joins them again.
 */
export const UPPER_SIDE_COMMENT = "\\ The upper side of the row above:";
