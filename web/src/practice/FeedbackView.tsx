/** The method until there is an answer, and then why that is right or wrong. */

import { computed } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { Icon } from "../ui/Icon";
import { Prose } from "../ui/Prose";
import { Scrolling } from "../ui/Scrolling";
import { MarkedRule } from "../views/grammar/MarkedRule";
import { because, placesOf } from "../views/grammar/reasons";
import { Panel } from "../views/Panel";
import { Lowered } from "../views/top-down/lowered";
import type { Lane } from "../worker/lane";
import { Query } from "../worker/query";
import { type Explanation, whyNot } from "./absence";
import { dropFeedback, feedback } from "./state";

const reasons = new Query(
  () => (feedback.value?.member ? feedback.value : undefined),
  async (service, grammar, { member, language }) =>
    member && service.practiceReasons(grammar, language instanceof Lowered, member),
);

const explanation = computed((): Explanation => {
  const [said, answer] = [feedback.value, reasons.answer.value];
  if (!said?.member || answer?.request !== said) return { text: "", lines: [] };
  const { member, language } = said;
  const { chain = [], absence } = answer.result ?? {};
  if (absence) return whyNot(member, absence, language);
  const lines = chain.map((reason, link) => ({
    rule: reason.rule,
    places: placesOf(reason),
    text: because(reason, language, link === 0 && member.set === "director"),
  }));
  return { text: "", lines };
});

export function FeedbackView({ lane, method }: { lane: Lane; method: string[] }) {
  const said = feedback.value;
  const { lines } = explanation.value;
  const opening = `${said?.text ?? ""} ${explanation.value.text}`.trim();
  const box = useRef<HTMLDivElement>(null);
  // On a phone this lies under the exercise, perhaps out of sight.
  useEffect(() => {
    if (said?.outcome === "wrong") box.current?.scrollIntoView({ block: "nearest" });
  }, [said, explanation.value]);
  const back = said && (
    <button type="button" class="link" onClick={dropFeedback}>
      How is it done?
    </button>
  );
  return (
    <Panel name="feedback" title={said ? "Why" : "How it is done"} lane={lane} controls={back}>
      <Scrolling>
        <div class="feedback" aria-live="polite" ref={box}>
          {said ? (
            <>
              <h3 class={`is-${said.outcome}`}>
                {said.outcome !== "shown" && (
                  <Icon name={said.outcome === "right" ? "check" : "cross"} />
                )}
                <span>
                  <Prose text={said.title} />
                </span>
              </h3>
              {opening && <Paragraph text={opening} />}
              {lines.length > 0 && (
                <ol>
                  {lines.map(({ rule, places, text }, index) => (
                    <li key={index}>
                      <MarkedRule language={said.language} rule={rule} places={places} />{" "}
                      <span>
                        <Prose text={text} />
                      </span>
                    </li>
                  ))}
                </ol>
              )}
              {said.footnote && <p class="remark">{said.footnote}</p>}
            </>
          ) : (
            method.map((text) => <Paragraph key={text} text={text} />)
          )}
        </div>
      </Scrolling>
    </Panel>
  );
}

function Paragraph({ text }: { text: string }) {
  return (
    <p>
      <Prose text={text} />
    </p>
  );
}
