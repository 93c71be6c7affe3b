import { type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { yaml, yamlLanguage } from "@codemirror/lang-yaml";
import { setDiagnostics } from "@codemirror/lint";
import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { basicSetup, EditorView } from "codemirror";
import { type Schema, suggestionsAt } from "./completion.js";
import type { Edit } from "./edits.js";

export interface EditorEvents {
  /** `typed` is false for a change that the page made. */
  onChange(text: string, typed: boolean): void;
  onSubmit(): void;
}

/** The problem's text, with completion from the schema and errors in place. Tab leaves it, as it does any control. */
export class Editor {
  private readonly view: EditorView;
  private editing = false;

  constructor(parent: HTMLElement, schema: Schema, { onChange, onSubmit }: EditorEvents) {
    const submit = (): boolean => {
      onSubmit();
      return true;
    };
    this.view = new EditorView({
      parent,
      extensions: [
        basicSetup,
        yaml(),
        yamlLanguage.data.of({ autocomplete: (context: CompletionContext) => complete(schema, context) }),
        Prec.highest(keymap.of([{ key: "Mod-Enter", run: submit }])),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The problem, in YAML or JSON" }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange(this.text, !this.editing)),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.edit({ from: 0, to: this.view.state.doc.length, insert });
    this.view.dispatch({ selection: { anchor: 0 } });
    this.view.scrollDOM.scrollTop = 0;
  }

  edit(changes: Edit): void {
    this.editing = true;
    this.view.dispatch({ changes });
    this.editing = false;
  }

  /** Underlines a line, or with no arguments clears the mark. */
  mark(message = "", lineNumber?: number): void {
    const { doc } = this.view.state;
    const lines = lineNumber === undefined ? [] : [doc.line(Math.min(Math.max(lineNumber, 1), doc.lines))];
    const marks = lines.map(({ from, to, text }) => {
      return { from: from + Math.max(0, text.search(/\S/)), to, severity: "error" as const, message };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }
}

function complete(schema: Schema, context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/(?:[a-z][\w-]*)?/i);
  if (!word || (word.text === "" && !context.explicit && !context.matchBefore(/: /))) return null;
  const text = context.state.doc.toString();
  const options = suggestionsAt(schema, text.slice(0, word.from), text.slice(word.to));
  return { from: word.from, options, validFor: /^[\w-]*$/ };
}
