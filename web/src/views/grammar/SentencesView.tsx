/** Sentences of the grammar, the shortest or random ones. A click makes one the input. */

import { signal } from "@preact/signals";
import type { Sentence } from "parsescope";
import * as v from "valibot";
import { retypeInput } from "../../editors/input";
import { setting } from "../../state/setting";
import { Segments } from "../../ui/controls";
import { shorten } from "../../ui/format";
import { Scrolling } from "../../ui/Scrolling";
import { Query } from "../../worker/query";
import { isRefused } from "../../worker/refusal";
import { Panel } from "../Panel";

const BATCH = 20;
const MOST_SENTENCES = 1280;
const MOST_CHARACTERS = 240;

/** Without a seed, the shortest sentences are listed. */
const seed = setting(
  "seed",
  v.nullable(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 31))),
  null,
);
const count = signal(BATCH);

const query = new Query(
  () => ({ count: count.value, seed: seed.value }),
  async (service, grammar, { count, seed }) => service.grammarSentences(grammar, count, seed),
);

export function SentencesView() {
  const answer = query.answer.value;
  const controls = (
    <Segments
      label="Which sentences"
      value={seed.value !== null}
      options={[
        { value: false, label: "Shortest" },
        { value: true, label: "Random" },
      ]}
      onChange={(isRandom) => {
        seed.value = isRandom ? ((seed.value ?? 0) + 1) % 2 ** 31 : null;
      }}
    />
  );
  return (
    <Panel name="sentences" title="Sentences" lane={query.lane} controls={controls}>
      {answer && (
        <Scrolling class="examples">
          <ul aria-label="Sentences">
            {!isRefused(answer.result) &&
              answer.result.sentences.map((sentence, place) => (
                <li key={place}>
                  <SentenceButton sentence={sentence} />
                </li>
              ))}
          </ul>
          <p class="remark">
            <Ending answer={answer} />
          </p>
        </Scrolling>
      )}
    </Panel>
  );
}

function Ending({ answer }: { answer: NonNullable<typeof query.answer.value> }) {
  const { result, request } = answer;
  if (isRefused(result)) return <>{result.refusal}</>;
  const isRandom = request.seed !== null;
  if (result.sentences.length === 0 && (result.all || isRandom)) {
    return <>The grammar has no sentence.</>;
  }
  if (result.all) return <>That is the whole language.</>;
  if (!isRandom && result.sentences.length < request.count) {
    return <>Further sentences are too long, or take too long to find.</>;
  }
  const more = () => {
    if (request.seed === null) count.value = request.count * 2;
    else seed.value = (request.seed + 1) % 2 ** 31;
  };
  return (
    <>
      Click one to make it the input.{" "}
      {(isRandom || request.count < MOST_SENTENCES) && (
        <button type="button" class="link" onClick={more}>
          {isRandom ? "Draw others" : "Show more"}
        </button>
      )}
    </>
  );
}

export function SentenceButton({ sentence: { tokens, text } }: { sentence: Sentence }) {
  return (
    <button
      type="button"
      class="member"
      disabled={text === undefined}
      title={text === undefined ? "No text is read as these tokens" : "Make this the input"}
      onClick={() => retypeInput(text ?? "")}
    >
      {shorten(text ?? tokens.join(" "), MOST_CHARACTERS) || "ε"}
    </button>
  );
}
