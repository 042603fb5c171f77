import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Span } from "../worker/locate.js";

const CONFLICTING = Decoration.line({ class: "cm-conflict", attributes: { title: "Part of the conflict" } });

export const setConflict = StateEffect.define<readonly Span[]>();

/** The marks follow their lines through edits, so that they guide the mending until the next solve. */
export const conflictMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const spans = effects.find((effect) => effect.is(setConflict))?.value as readonly Span[] | undefined;
    if (!spans) return marks.map(changes);
    const starts = new Set<number>();
    for (const { from, to } of spans) {
      for (let at = from; at < to; at = newDoc.lineAt(at).to + 1) starts.add(newDoc.lineAt(at).from);
    }
    return Decoration.set(
      Array.from(starts, (start) => CONFLICTING.range(start)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
