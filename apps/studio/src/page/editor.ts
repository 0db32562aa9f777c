import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, defaultHighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Checked, Schema } from "../messages";
import { completeFrom } from "./completion";

interface EditorHost {
  changed(typed: boolean): void;
  run(): void;
  schemaOf(analysis: string): Promise<Schema>;
}

/** The text of the case. Tab leaves it, so that the keyboard reaches the rest of the page. */
export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, { changed, run, schemaOf }: EditorHost) {
    const runKey = (): boolean => {
      run();
      return true;
    };
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      yaml(),
      bracketMatching(),
      syntaxHighlighting(defaultHighlightStyle),
      autocompletion({ override: [completeFrom(schemaOf)], icons: false }),
      keymap.of([{ key: "Mod-Enter", run: runKey }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Case file" }),
      // The page takes dropped files; the editor would paste a mesh into the case.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => (dataTransfer?.files.length ?? 0) > 0 }),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged) changed(!transactions[0].isUserEvent("drawn"));
      }),
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Another case, with no history. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
  }

  /** A change that can be undone. Only what differs is replaced, so the view does not jump. */
  edit(change: (text: string) => string): void {
    const old = this.text;
    const text = change(old);
    if (text === old) return;
    let [from, tail] = [0, 0];
    while (from < old.length && old[from] === text[from]) from++;
    while (tail < Math.min(old.length, text.length) - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      userEvent: "drawn",
    });
  }

  mark(error: Checked["error"]): void {
    const { state } = this.view;
    const line = error?.line === undefined ? undefined : state.doc.line(Math.min(error.line, state.doc.lines));
    const marks =
      error && line ? [{ from: line.from, to: line.to, severity: "error" as const, message: error.text }] : [];
    this.view.dispatch(setDiagnostics(state, marks));
  }
}
