/** One line under the grammar's editor: whether it is ambiguous, and which parsers can take it. */

import { language } from "../state/grammar";
import { openWorkspace } from "../state/layout";
import { classes } from "../ui/format";
import { Query } from "../worker/query";

/** Past this, the tables are built only for the workspaces that show them. */
const MOST_RULES = 3000;

const isSmall = () => (language.value?.outline.rules.length ?? 0) <= MOST_RULES;

const query = new Query(
  () => isSmall() || undefined,
  (service, grammar) => service.grammarVerdict(grammar),
);

export function Verdict() {
  const answer = query.answer.value;
  if (!isSmall() || query.lane.health.value.kind === "failed") return null;
  const { verdict, ll1, lalr1 } = answer?.result ?? {};
  const member = (name: string, is: boolean | undefined) =>
    is !== undefined && (is ? name : `not ${name}`);
  const words = [verdict !== "unknown" && verdict, member("LL(1)", ll1), member("LALR(1)", lalr1)];
  return (
    <p class={classes("grammar-verdict", answer?.language !== language.value && "outdated")}>
      {answer && (
        <button type="button" title="See why" onClick={() => openWorkspace("grammar")}>
          {words.filter(Boolean).join(" · ")}
        </button>
      )}
    </p>
  );
}
