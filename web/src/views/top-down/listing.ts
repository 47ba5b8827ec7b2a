/** Source code to read, of any length, with light colouring and some lines lit. */

import { Compartment, EditorState } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";

/** Counted from 0. */
export interface Lines {
  now: number;
  calls: number[];
}

/** The generated programs keep their comments to lines of their own. */
const words = new MatchDecorator({
  regexp: /(^\s*(?:\/\/|# ).*)|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\bT_\w+)|\bparse_\w+/g,
  decoration: ([, comment, terminal]) =>
    Decoration.mark({
      class: `syntax-${comment ? "comment" : terminal ? "terminal" : "nonterminal"}`,
    }),
});

const colours = ViewPlugin.define(
  (view) => ({
    marks: words.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = words.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

export class Listing {
  readonly view = new EditorView();
  readonly #label: string;
  readonly #lit = new Compartment();

  constructor(label: string) {
    this.#label = label;
  }

  show(doc: string): void {
    const extensions = [
      lineNumbers(),
      colours,
      this.#lit.of([]),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": this.#label }),
    ];
    this.view.setState(EditorState.create({ doc, extensions }));
  }

  light(lines: Lines | undefined): void {
    const marks = [...new Set(lines && [lines.now, ...lines.calls])].map((line) =>
      Decoration.line({ class: line === lines?.now ? "line-now" : "line-call" }).range(
        this.#start(line),
      ),
    );
    const effects = this.#lit.reconfigure(EditorView.decorations.of(Decoration.set(marks, true)));
    this.view.dispatch({ effects });
  }

  reveal(line: number, y: "start" | "center"): void {
    this.view.dispatch({ effects: EditorView.scrollIntoView(this.#start(line), { y }) });
  }

  #start(line: number): number {
    const { doc } = this.view.state;
    return doc.line(Math.min(line + 1, doc.lines)).from;
  }
}
