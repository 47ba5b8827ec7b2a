/** The grammar's editor: highlighting, errors in place, and the rule that is pointed at. */

import { EditorState, type Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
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
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (!docChanged) return;
    rest();
    unpoint();
    setGrammar(state.doc, chosenNotation.peek());
  }),
  EditorView.domEventHandlers({ mousemove: pointAtRule, mouseleave: unpoint }),
];

export const grammarEditor = new EditorView({ extensions });

export function showGrammar(doc: Text): void {
  grammarEditor.setState(EditorState.create({ doc, extensions }));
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
