/** The input's editor: tokens, errors, what the last edit reused, and the text that is pointed at. */

import { EditorState, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { batch } from "@preact/signals";
import { editInput, focus, inputText, selection, shownParser, viewport } from "../state/input";
import { pointed, sameSpan, unpoint } from "../state/pointer";
import { inputOffset, rest, stepTarget, track } from "../state/timeline";
import { classes } from "../ui/format";
import { baseExtensions, type Mark, markLayer, offsetUnder, underlines, watch } from "./base";
import { softMarks } from "./templates";

/** More characters than any screen shows. */
const MOST_VISIBLE = 12_000;

const syntax = markLayer();
const lit = markLayer();

const extensions = [
  baseExtensions("Input", "Type a sentence of the grammar"),
  syntax.extension,
  lit.extension,
  EditorView.updateListener.of((update) => batch(() => report(update))),
  EditorView.domEventHandlers({ mousemove: pointAtToken, mouseleave: unpoint }),
];

export const inputEditor = new EditorView({ extensions });

export function showInput(doc: Text, anchor: number): void {
  inputEditor.setState(EditorState.create({ doc, extensions, selection: { anchor } }));
  inputEditor.dispatch({ effects: EditorView.scrollIntoView(anchor) });
  selection.value = { from: anchor, to: anchor };
  reportViewport(inputEditor);
}

/** Makes the input `text` by the smallest single edit, so that the rest can be reused. */
export function retypeInput(text: string): void {
  const { doc } = inputEditor.state;
  const shorter = Math.min(doc.length, text.length);
  const [head, tail] = [doc.sliceString(0, shorter), doc.sliceString(doc.length - shorter)];
  let from = 0;
  while (from < shorter && head[from] === text[from]) from++;
  let kept = 0;
  while (kept < shorter - from && tail.at(-1 - kept) === text.at(-1 - kept)) kept++;
  const changes = { from, to: doc.length - kept, insert: text.slice(from, text.length - kept) };
  inputEditor.dispatch({ changes, selection: { anchor: text.length - kept } });
}

function report({ docChanged, selectionSet, changes, state, view }: ViewUpdate): void {
  if (docChanged) {
    rest();
    unpoint();
    editInput(changes, state.doc);
  } else if (selectionSet) {
    const { moreBefore, moreAfter, followsCursor } = track.peek();
    if (moreBefore || moreAfter || followsCursor) rest();
  }
  if (docChanged || selectionSet) {
    const { from, to, head } = state.selection.main;
    focus.value = head;
    selection.value = { from, to };
  }
  reportViewport(view);
}

function reportViewport({ visibleRanges }: EditorView): void {
  // In a very long line, the editor also draws the ends and the cursor's surroundings.
  const main = visibleRanges.toSorted((a, b) => b.to - b.from - (a.to - a.from))[0];
  const span = {
    from: main?.from ?? 0,
    to: main ? Math.min(main.to, main.from + MOST_VISIBLE) : 0,
  };
  if (!sameSpan(span, viewport.peek())) viewport.value = span;
}

function pointAtToken(event: MouseEvent, view: EditorView): void {
  const offset = offsetUnder(view, event) ?? -1;
  const tokens = shownParser.peek().answer.peek()?.views.tokens;
  pointed.value = tokens?.find(({ span }) => span.from <= offset && offset < span.to);
}

watch(
  () => shownParser.value.answer.value,
  (answer) => {
    // An answer for an older text is soon followed by one for this text.
    if (!answer || answer.text !== inputText.peek()) return;
    const { views, language } = answer;
    const tokens = views.tokens.map(({ span, symbol, age }) => {
      const kind = language.outline.symbols[symbol]?.kind ?? "unmatched";
      return {
        span,
        class: classes(`token-${kind}`, views.edited && !views.marks && age && `mark-${age}`),
      };
    });
    const held = views.unincorporated.map((span) => ({ span, class: "mark-unincorporated" }));
    const stretches = views.errors.flatMap(({ stretch }) =>
      stretch && !stretch.atStart && stretch.from < stretch.to
        ? [{ span: stretch, class: "mark-stretch" }]
        : [],
    );
    const marks = [...stretches, ...held, ...softMarks(views.marks), ...tokens];
    // A parser that follows the cursor does not call unfinished text an error.
    syntax.show(inputEditor, marks, underlines(inputEditor, views.marks ? [] : views.errors));
  },
);

watch(
  () => {
    const span = (pointed.value ?? stepTarget.value)?.span;
    const marks: Mark[] = span && span.from < span.to ? [{ span, class: "mark-lit" }] : [];
    const offset = inputOffset.value;
    if (offset !== undefined)
      marks.push({ span: { from: offset, to: offset }, class: "mark-head" });
    return marks;
  },
  (marks) => lit.show(inputEditor, marks),
);
