/** The last edit, reparsed by substring and by state matching, side by side. */

import type { Attempt, Reparse } from "parsescope";
import { glr } from "../../state/input";
import type { Language } from "../../state/language";
import { pointing } from "../../state/pointer";
import { counted, formatTime, quote, shorten } from "../../ui/format";
import { Prose } from "../../ui/Prose";
import { glrEngine } from "../engines";
import { Panel } from "../Panel";
import { Stream } from "../stack/Stream";
import { Timeline } from "../timeline/Timeline";

const MOST_ATTEMPTS = 200;

export function Reparsing() {
  const answer = glr.answer.value;
  const { reparse, work, replaysEdit, edited } = answer?.views ?? {};
  const tokens = reparse?.attempts.reduce((sum, attempt) => sum + attempt.tokens, 0) ?? 0;
  const waiting = <p class="empty">Edit the input to see this.</p>;
  return (
    <>
      <div class="views reparse-views">
        <Panel
          name="by-substring"
          title="By substring"
          lane={glr.lane}
          controls={reparse && <Cost {...reparse} tokens={tokens} />}
        >
          {answer && reparse ? (
            <Attempts reparse={reparse} language={answer.language} />
          ) : edited ? (
            <p class="empty">This needs the tree of a sentence from before the edit.</p>
          ) : (
            waiting
          )}
        </Panel>
        <Panel
          name="by-state"
          title="By state matching"
          engine="glr"
          lane={glr.lane}
          controls={replaysEdit && work && <Cost {...work} tokens={work.tokensRelexed} />}
        >
          {answer && replaysEdit ? <Stream answer={answer} /> : waiting}
        </Panel>
      </div>
      {replaysEdit && <Timeline engines={[glrEngine]} />}
    </>
  );
}

function Cost({
  steps,
  tokens,
  milliseconds,
}: {
  steps: number;
  tokens: number;
  milliseconds: number;
}) {
  return (
    <p class="cost">
      <b>{counted(steps, "step")}</b> · {counted(tokens, "token")} lexed ·{" "}
      {formatTime(milliseconds)}
    </p>
  );
}

function Attempts({ reparse: { attempts }, language }: { reparse: Reparse; language: Language }) {
  const first = Math.max(0, attempts.length - MOST_ATTEMPTS);
  return (
    <ol class="attempts" aria-label="Subtrees tried, smallest first" start={first + 1}>
      {attempts.slice(first).map((attempt, index, shown) => (
        <li key={index} class={`attempt-${attempt.finding}`} {...pointing(attempt.phrase)}>
          <code>
            <b>{language.nameOf(attempt.phrase)}</b> {shorten(attempt.phrase.text, 40) || "ε"}
          </code>
          <span>{counted(attempt.steps, "step")}</span>
          <p>
            <Prose text={explain(attempt, language, index === shown.length - 1)} />
          </p>
        </li>
      ))}
    </ol>
  );
}

function explain({ finding, phrase }: Attempt, language: Language, isLast: boolean): string {
  const symbol = quote(language.nameOf(phrase));
  if (finding === "fits") return `It parses as ${symbol}, and replaces the old subtree.`;
  if (finding === "wrong")
    return `It is no ${symbol}, and no sentence holds it: wrong in any context.`;
  const outcome = isLast
    ? "There is no larger subtree, so the edit is an error"
    : "The subtree is too small";
  return `It is no ${symbol} here, but some sentence holds it. ${outcome}.`;
}
