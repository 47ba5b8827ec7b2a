/** Why the parser cannot take the grammar, and the transformations that help, if any do. */

import { grammarText } from "../../state/grammar";
import { counted } from "../../ui/format";
import { Prose } from "../../ui/Prose";
import { Scrolling } from "../../ui/Scrolling";
import { Query } from "../../worker/query";
import { applyGrammar } from "../grammar/applied";
import { Preview } from "../grammar/Preview";
import { Panel } from "../Panel";
import { chosenCell } from "./state";

const query = new Query(
  () => true,
  (service, grammar) => service.ll1Remedy(grammar),
);

type Result = NonNullable<typeof query.answer.value>["result"];

export function RemedyView({ refusal }: { refusal: string }) {
  const answer = query.answer.value;
  const remedy = answer?.result.remedy;
  const before = answer?.language.grammar.source ?? "";
  function apply() {
    if (!remedy) return;
    chosenCell.value = null;
    applyGrammar(remedy.source, remedy.needsNotation ? answer?.language.notation : undefined);
  }
  const controls = remedy && (
    <button
      type="button"
      class="button"
      disabled={before !== grammarText.value.toString()}
      onClick={apply}
    >
      Apply
    </button>
  );
  return (
    <Panel name="remedy" title="Fix" lane={query.lane} controls={controls}>
      <Scrolling class="remedy-text">
        <p class="obstacle">
          <Prose text={refusal} />
        </p>
        {answer && (
          <p>
            <Prose text={offer(answer.result, answer.language.outline.isIncomplete)} />
          </p>
        )}
        {remedy && <Preview before={before} after={remedy.source} notes={remedy.notes} />}
      </Scrolling>
    </Panel>
  );
}

function offer({ remedy, conflictCount }: Result, isIncomplete: boolean): string {
  if (isIncomplete) {
    return "No transformation is offered, since what an unstructured element takes depends on the rules around it.";
  }
  if (!remedy) {
    return "Removing left recursion, left-factoring and inlining were tried, and none of them helps. The grammar may be ambiguous, or need more lookahead.";
  }
  const steps = remedy.steps.join(", then ");
  const left = counted(remedy.conflictCount, "conflict");
  return remedy.conflictCount === 0
    ? `To make it LL(1): ${steps}. The language stays the same.`
    : `It helps to ${steps}. The language stays the same, but the table would still have ${left} (it has ${conflictCount} now).`;
}
