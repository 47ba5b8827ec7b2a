/** A second grammar, and the shortest sentence on which the two disagree. */

import { EditorView } from "@codemirror/view";
import { signal } from "@preact/signals";
import { type Comparison, NOTATIONS } from "parsescope";
import * as v from "valibot";
import { noteEdit } from "../../app/work";
import { baseExtensions, markLayer, replaceAll, underlines, watch } from "../../editors/base";
import { Editor, Problems } from "../../editors/parts";
import { grammarText, language } from "../../state/grammar";
import { setting } from "../../state/setting";
import { counted } from "../../ui/format";
import { Query } from "../../worker/query";
import { isRefused } from "../../worker/refusal";
import { SentenceButton } from "../grammar/SentencesView";
import { Panel } from "../Panel";

const STEPS = { usual: 2_000_000, further: 20_000_000 };

const other = setting("otherGrammar", v.string(), "");
/** What it was read as, so that better guessing never changes a link. */
const otherNotation = setting("otherNotation", v.nullable(v.picklist(NOTATIONS)), null);
/** The pair for which the user has asked for a longer search. */
const further = signal<unknown[]>([]);

const query = new Query(
  () => {
    const isFurther = further.value[0] === language.value && further.value[1] === other.value;
    const steps = isFurther ? STEPS.further : STEPS.usual;
    const request = { source: other.value, notation: otherNotation.peek() ?? undefined, steps };
    return other.value.trim() === "" ? undefined : request;
  },
  async (service, grammar, request) => {
    const result = await service.compareGrammars(grammar, request);
    if (request.source !== editor.state.doc.toString()) return result;
    const { highlights, errors, warnings, outline } = result.reading;
    const marks = highlights.map(({ span, kind }) => ({ span, class: `syntax-${kind}` }));
    syntax.show(editor, marks, underlines(editor, errors, warnings));
    otherNotation.value = outline?.notation ?? null;
    return result;
  },
);

const syntax = markLayer();
const editor: EditorView = new EditorView({
  doc: other.peek(),
  extensions: [
    baseExtensions("Model to compare with", "A model answer, or an earlier version"),
    syntax.extension,
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged || state.doc.toString() === other.peek()) return;
      otherNotation.value = null;
      other.value = state.doc.toString();
      noteEdit();
    }),
  ],
});

watch(
  () => other.value,
  (text) => text !== editor.state.doc.toString() && replaceAll(editor, text),
);

export function Comparing() {
  const isEmpty = other.value.trim() === "";
  const answer = isEmpty ? undefined : query.answer.value;
  const { reading, comparison } = answer?.result ?? {};
  const copy = isEmpty && (
    <button
      type="button"
      class="button"
      onClick={() => replaceAll(editor, `${grammarText.peek()}`)}
    >
      Copy my grammar here
    </button>
  );
  const searchFurther = () => {
    further.value = [language.peek(), other.peek()];
  };
  return (
    <Panel name="compare" title="Compare" lane={query.lane} controls={copy}>
      <div class="column">
        <div class="comparison" aria-live="polite">
          {isEmpty && (
            <p class="remark">
              Write a second grammar below, to find a shortest sentence that only one of the two
              has.
            </p>
          )}
          {isRefused(comparison) ? comparison.refusal : comparison && <Words of={comparison} />}{" "}
          {!isRefused(comparison) &&
            comparison?.verdict === "unknown" &&
            answer?.request.steps === STEPS.usual && (
              <button type="button" class="link" onClick={searchFurther}>
                Search further
              </button>
            )}
          <Problems view={editor} severity="error" diagnostics={reading?.errors ?? []} />
          <Problems view={editor} severity="warning" diagnostics={reading?.warnings ?? []} />
        </div>
        <Editor view={editor} />
      </div>
    </Panel>
  );
}

function Words({ of: comparison }: { of: Comparison }) {
  switch (comparison.verdict) {
    case "equal":
      return (
        <>
          <b>The same language.</b> The search met every case that there is.
        </>
      );
    case "different":
      return (
        <>
          <b>Different.</b> A shortest sentence that only{" "}
          {comparison.only === "this" ? "your grammar" : "the grammar below"} has:{" "}
          <SentenceButton sentence={comparison.sentence} />
        </>
      );
    case "unknown":
      return (
        <>
          <b>They agree</b> on every text of up to {counted(comparison.length, "token")}. A longer
          one may tell them apart.
        </>
      );
  }
}
