/** The open choice points, with the readings of one side by side: why the input is ambiguous. */

import type { OpenChoice } from "parsescope";
import { inputEditor } from "../../editors/input";
import { chooseReading, glr, openChoice } from "../../state/input";
import { pointing } from "../../state/pointer";
import { counted, shorten } from "../../ui/format";
import { IconButton } from "../../ui/Icon";
import type { Answer } from "../../worker/mirror";
import type { GlrViews } from "../../worker/services/parse";
import { Figure } from "../dag/Figure";
import { Panel } from "../Panel";

export function ChoicesView() {
  const answer = glr.answer.value;
  const close = () => {
    openChoice.value = null;
  };
  return (
    <Panel
      name="choices"
      title="Open choice points"
      lane={glr.lane}
      exports={async () => (await import("../dag/exports")).readingExports()}
      controls={<IconButton icon="cross" label="Close" onClick={close} />}
    >
      {answer && <Choices answer={answer} />}
    </Panel>
  );
}

function Choices({ answer: { views, language } }: { answer: Answer<GlrViews> }) {
  if (!views.choices) return null;
  const { list, hasMore, choice, readings } = views.choices;
  const shown = list[choice];
  if (!shown) {
    const why = views.accepted ? "The input has one tree" : "The input is not a sentence";
    return <p class="empty">{why}, so no choice point is open.</p>;
  }
  return (
    <>
      <ol class="choice-list" aria-label="Choice points">
        {list.map((open, index) => (
          <li key={open.id}>
            <button
              type="button"
              aria-current={index === choice}
              onClick={() => jumpTo(open, index)}
              {...pointing(open.phrase)}
            >
              <span>
                <b>{shorten(language.nameOf(open.phrase), 20)}</b> line {open.line} ·{" "}
                {counted(open.readings.length, "reading")}
              </span>
              <code>{shorten(open.phrase.text, 28) || "ε"}</code>
            </button>
          </li>
        ))}
        {hasMore && <li class="more">These are the first {list.length}.</li>}
      </ol>
      <div class="readings">
        {readings.map(({ index, rule, tree }, place) => (
          <figure key={index}>
            <figcaption>
              <button
                type="button"
                title="Light this reading in the dag"
                onClick={() => chooseReading(shown.id, index)}
                {...pointing({ rule })}
              >
                {place + 1}. <code>{shorten(language.ruleText(rule), 44)}</code>
              </button>
            </figcaption>
            <Figure tree={tree} language={language} label={`Reading ${place + 1}`} inInput />
          </figure>
        ))}
        {shown.readings.length > readings.length && (
          <p class="more">and {shown.readings.length - readings.length} more</p>
        )}
      </div>
    </>
  );
}

function jumpTo({ phrase: { span } }: OpenChoice, index: number): void {
  openChoice.value = index;
  // The head goes to the start, which is where the other views then look.
  const within = (offset: number) => Math.min(offset, inputEditor.state.doc.length);
  const selection = { anchor: within(span.to), head: within(span.from) };
  inputEditor.dispatch({ selection, scrollIntoView: true });
}
