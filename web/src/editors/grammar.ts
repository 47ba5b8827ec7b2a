/** The grammar's editor: highlighting, errors in place, and the rule that is pointed at. */

import { type ChangeDesc, EditorState, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Fix } from "parsescope";
import { chosenNotation, grammarIsBroken, language, reading, setGrammar } from "../state/grammar";
import { pointed, unpoint } from "../state/pointer";
import { rest, stepTarget } from "../state/timeline";
import { baseExtensions, markLayer, offsetUnder, showDiagnostics, watch } from "./base";

const syntax = markLayer();
const lit = markLayer();

const extensions = [
  baseExtensions("Grammar", "S -> a S b | ε"),
  syntax.extension,
  lit.extension,
  EditorView.updateListener.of(({ docChanged, state, changes }) => {
    if (!docChanged) return;
    // A notation that was chosen for one grammar says nothing about the next.
    const isAnother = changes.length > 0 && keepsNothing(changes);
    rest();
    unpoint();
    setGrammar(state.doc, isAnother ? undefined : chosenNotation.peek());
  }),
  EditorView.domEventHandlers({ mousemove: pointAtRule, mouseleave: unpoint }),
];

export const grammarEditor = new EditorView({ extensions });

export function showGrammar(doc: Text): void {
  grammarEditor.setState(EditorState.create({ doc, extensions }));
}

/** Switches to the other reading of a warning, in one step that can be undone. */
export function applyFix({ edits, notation }: Fix): void {
  if (reading.peek()?.text !== grammarEditor.state.doc) return;
  grammarEditor.dispatch({ changes: edits });
  setGrammar(grammarEditor.state.doc, notation);
}

function keepsNothing(changes: ChangeDesc): boolean {
  let kept = 0;
  changes.iterGaps((_from, _to, length) => {
    kept += length;
  });
  return kept === 0;
}

function pointAtRule(event: MouseEvent, view: EditorView): void {
  const offset = grammarIsBroken.peek() ? undefined : offsetUnder(view, event);
  const rule = (language.peek()?.outline.rules ?? []).findIndex(
    ({ span }, index) =>
      index > 0 && offset !== undefined && span.from <= offset && offset < span.to,
  );
  if (rule < 0) unpoint();
  else if (pointed.peek()?.rule !== rule) pointed.value = { rule };
}

watch(
  () => reading.value,
  (current) => {
    if (current?.text !== grammarEditor.state.doc) return;
    const marks = current.highlights.map(({ span, kind }) => ({ span, class: `syntax-${kind}` }));
    syntax.show(grammarEditor, marks);
    showDiagnostics(grammarEditor, current.errors, current.warnings);
  },
);

watch(
  () => {
    const rule = (pointed.value ?? stepTarget.value)?.rule;
    return rule === undefined || grammarIsBroken.value ? undefined : language.value?.ruleSpan(rule);
  },
  (span) => {
    lit.show(grammarEditor, span ? [{ span, class: "mark-lit" }] : []);
    // Scrolling under the user's own mouse would make it point at another rule.
    if (!span || span.to > grammarEditor.state.doc.length || grammarEditor.dom.matches(":hover")) {
      return;
    }
    grammarEditor.dispatch({ effects: EditorView.scrollIntoView(span.from) });
  },
);
