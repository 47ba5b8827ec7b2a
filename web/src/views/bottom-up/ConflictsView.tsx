/** Every conflict of the table, and the counterexample of the chosen one. */

import { signal } from "@preact/signals";
import { lrKind } from "../../state/input";
import { counted, formatCount } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { Query } from "../../worker/query";
import { isRefused, type Refused } from "../../worker/refusal";
import { CLASS_NAMES } from "../grammar/classes";
import { Panel } from "../Panel";
import { Counterexample } from "./Counterexample";
import { chooseConflict, chosenConflict } from "./state";

const PAGE = 100;
const from = signal(0);

const query = new Query(
  () => ({ kind: lrKind.value, from: from.value, count: PAGE, chosen: chosenConflict.value }),
  async (service, grammar, request) => service.lrConflicts(grammar, request),
);

type Answer = NonNullable<typeof query.answer.value>;

export function ConflictsView() {
  const answer = query.answer.value;
  const result = answer && !isRefused(answer.result) ? answer.result : undefined;
  const controls = result && (
    <>
      <span class="remark">
        {result.conflictCount <= PAGE && counted(result.conflictCount, "conflict")}
        {result.conflictCount <= PAGE && result.settledCount > 0 && ", and "}
        {result.settledCount > 0 && `${formatCount(result.settledCount)} settled by precedence`}
      </span>
      <Pager
        what="conflicts"
        from={result.first}
        size={PAGE}
        count={result.conflictCount}
        onChange={(first) => {
          from.value = first;
        }}
      />
    </>
  );
  return (
    <Panel name="conflicts" title="Conflicts" lane={query.lane} controls={controls}>
      {answer &&
        (isRefused(answer.result) ? (
          <p class="empty">{answer.result.refusal}</p>
        ) : (
          <Conflicts answer={answer} result={answer.result} />
        ))}
    </Panel>
  );
}

function Conflicts({
  answer,
  result,
}: {
  answer: Answer;
  result: Exclude<Answer["result"], Refused>;
}) {
  const { language, request } = answer;
  const { conflicts, shown, settledCount } = result;
  const list = useReveal<HTMLUListElement>("[aria-current='true']", [result]);
  if (!shown) {
    const name = CLASS_NAMES[request.kind];
    return (
      <p class="empty">
        {settledCount > 0
          ? `Precedence settles every conflict of the ${name} table, so the stack never forks.`
          : `No cell has two actions: the grammar is ${name}, and the stack never forks.`}
      </p>
    );
  }
  const { conflict, example } = shown;
  return (
    <>
      <ul class="conflict-list" aria-label="Conflicts" ref={list}>
        {conflicts.map(({ kind, row, column, token }) => (
          <li key={`${row} ${column} ${kind}`}>
            <button
              type="button"
              aria-current={
                row === conflict.row && column === conflict.column && kind === conflict.kind
              }
              onClick={() => chooseConflict({ row, column, isShift: kind === "shift/reduce" })}
            >
              <span>
                State {row} on <code>{token}</code>
              </span>{" "}
              <small>{kind}</small>
            </button>
          </li>
        ))}
      </ul>
      <Scrolling class="counterexample" label="Counterexample">
        {!conflicts.some(
          ({ row, column }) => row === conflict.row && column === conflict.column,
        ) && (
          <p class="remark">
            State {conflict.row} on <code>{language.name(conflict.column)}</code>, {conflict.kind}
          </p>
        )}
        {isRefused(example) ? (
          <p class="remark">No counterexample can be shown. {example.refusal}</p>
        ) : (
          <Counterexample
            example={example}
            cell={conflict}
            kind={request.kind}
            language={language}
          />
        )}
      </Scrolling>
    </>
  );
}
