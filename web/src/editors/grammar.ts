/** The grammar's editor: highlighting, errors in place, and the rule that is pointed at. */

import {
  type ChangeDesc,
  EditorState,
  StateEffect,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { decodeGrammophoneLink, type Fix } from "parsescope";
import { chosenNotation, grammarIsBroken, language, reading, setGrammar } from "../state/grammar";
import { notice } from "../state/notice";
import { pointed, unpoint } from "../state/pointer";
import { announceReplacing } from "../state/replace";
import { rest, stepTarget } from "../state/timeline";
import { baseExtensions, markLayer, offsetUnder, underlines, watch } from "./base";

const syntax = markLayer();
const lit = markLayer();

/** Marks the change that puts in the grammar of a Grammophone link. */
const fromLink = StateEffect.define();

const extensions = [
  baseExtensions("Grammar", "S -> a S b | ε"),
  syntax.extension,
  lit.extension,
  EditorState.transactionFilter.of(openPastedLink),
  EditorView.updateListener.of(({ docChanged, state, changes, transactions }) => {
    if (!docChanged) return;
    // A notation that was chosen for one grammar says nothing about the next.
    const isAnother = changes.length > 0 && keepsNothing(changes);
    rest();
    unpoint();
    const isLinked = transactions.some(({ effects }) => effects.some((it) => it.is(fromLink)));
    setGrammar(state.doc, isLinked ? "grammophone" : isAnother ? undefined : chosenNotation.peek());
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

/** A Grammophone link, wherever it is pasted, gives way to its grammar as the whole text. */
function openPastedLink(transaction: Transaction) {
  let pasted = "";
  transaction.changes.iterChanges((_from, _to, _start, _end, text) => {
    pasted = text.lines <= 3 ? text.toString().trim() : "";
  });
  try {
    const insert = pasted.startsWith("?") ? undefined : decodeGrammophoneLink(pasted);
    if (insert === undefined) return transaction;
    announceReplacing();
    const changes = { from: 0, to: transaction.startState.doc.length, insert };
    return { changes, selection: { anchor: 0 }, effects: fromLink.of(null) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    notice.value = { text: error.message, isError: true };
    return [];
  }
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
    syntax.show(grammarEditor, marks, underlines(grammarEditor, current.errors, current.warnings));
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
