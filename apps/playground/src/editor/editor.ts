import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Line } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { ParseError, type Warning } from "mehrotra";
import type { Span } from "../worker/locate.js";
import { conflictMarks, setConflict } from "./conflict-marks.js";
import { modelLanguage } from "./language.js";

/** The text area. Tab is left to the browser, so the keyboard can always leave. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.#extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      modelLanguage,
      conflictMarks,
      placeholder("Write LP, MPS or JSON, or drop a file."),
      // Mod-Enter belongs to the page, where it solves.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Model text" }),
      // So does a dropped file, which the editor would paste into the text.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Starts afresh, so that undo cannot bring one model's text into another. */
  load(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  focus(): void {
    this.#view.focus();
  }

  mark(warnings: readonly Warning[], error?: Error): void {
    const diagnostics = warnings.flatMap(({ line, message }): Diagnostic[] => {
      if (line === undefined) return [];
      const { from, to } = this.#line(line);
      return [{ from, to, message, severity: "warning" }];
    });
    if (error instanceof ParseError) {
      diagnostics.push({ ...this.#range(error), message: error.message, severity: "error" });
    }
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** Brings the first mark into the editor's view, but moves neither the page nor someone who is typing. */
  markConflict(spans: readonly Span[]): void {
    const view = this.#view;
    view.dispatch({ effects: setConflict.of(spans) });
    if (spans.length === 0 || view.hasFocus) return;
    const { top } = view.lineBlockAt(Math.min(...spans.map(({ from }) => from)));
    view.scrollDOM.scrollTop = top - view.scrollDOM.clientHeight / 3;
  }

  goTo(error: ParseError): void {
    const anchor = this.#range(error).from;
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.focus();
  }

  #line(number: number): Line {
    const { doc } = this.#view.state;
    return doc.line(Math.max(1, Math.min(number, doc.lines)));
  }

  #range({ line, column, text }: ParseError): { from: number; to: number } {
    const { from, to } = this.#line(line);
    const start = Math.min(from + column - 1, to);
    return { from: start, to: Math.min(start + text.length, to) };
  }
}
