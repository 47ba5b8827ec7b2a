/** The exercises that are filled in and checked row by row: FIRST, FOLLOW and the LL(1) table. */

import { batch } from "@preact/signals";
import type { NumberedSets } from "parsescope";
import { useMemo } from "preact/hooks";
import type { Language } from "../state/language";
import { Scrolling } from "../ui/Scrolling";
import { Panel } from "../views/Panel";
import { loweredQuery } from "../views/top-down/lowered";
import { Query } from "../worker/query";
import { FeedbackView } from "./FeedbackView";
import { markRow } from "./feedback";
import { SetRows } from "./SetRows";
import { mistakesIn, type Row, type SheetKind, sheetOf, usedSymbols } from "./sheet";
import { checked, clear, feedback, made } from "./state";
import { TableRows } from "./TableRows";

const plain = new Query(
  () => true,
  (service, grammar) => service.practiceSets(grammar, false),
);
const lowered = loweredQuery(
  () => true,
  (service, grammar) => service.practiceSets(grammar, true),
);

const TITLES = { first: "Your FIRST sets", follow: "Your FOLLOW sets", "ll1-table": "Your table" };

const METHODS = {
  first: [
    "`FIRST(A)` holds each token that a text derived from `A` can begin with, and `ε` if `A` can vanish.",
    "Read each rule of `A` from the left. Go on past a symbol only if it can vanish.",
  ],
  follow: [
    "`FOLLOW(A)` holds each token that can come right after `A`. The end of the input, `$`, follows the start symbol.",
    "Find each `A` on a right side, and see what the rest of the rule can begin with. If all the rest can vanish, add what follows the rule's left side.",
  ],
  "ll1-table": [
    "A rule goes in the row of its left side, under each token that its right side can begin with.",
    "If the right side can vanish, the rule also goes under each token that can follow the left side.",
    "A cell may stay empty. It may also get two rules, and then the grammar is not LL(1).",
  ],
};

interface Solved {
  language: Language;
  sets: NumberedSets;
}

function solved(kind: SheetKind): Solved | undefined {
  if (kind === "ll1-table") {
    const result = lowered.answer.value?.result;
    return result && { language: result.lowered, sets: result.found };
  }
  const answer = plain.answer.value;
  return answer && { language: answer.language, sets: answer.result };
}

export function SheetExercise({ kind }: { kind: SheetKind }) {
  const { lane } = kind === "ll1-table" ? lowered : plain;
  const solution = solved(kind);
  const rows = useMemo(
    () => (solution ? sheetOf(kind, solution.language, solution.sets) : []),
    [solution?.sets],
  );
  const countRight = () =>
    rows.filter((row) => checked.value.has(row.key) && !mistakesIn(row, made.value).length).length;

  const check = (row: Row) =>
    batch(() => {
      if (!solution) return;
      checked.value = new Set(checked.peek()).add(row.key);
      const said = markRow({ kind, ...solution }, row, made.peek());
      const done = countRight() === rows.length ? { text: "So is every row. You are done." } : {};
      feedback.value = { ...said, ...done, language: solution.language };
    });

  const controls = rows.length > 0 && (
    <>
      <span class="remark">
        {countRight()} of {rows.length} right
      </span>
      <button type="button" class="link" onClick={() => clear(rows)}>
        Start again
      </button>
    </>
  );
  const Rows = kind === "ll1-table" ? TableRows : SetRows;
  return (
    <>
      <Panel name="exercise" title={TITLES[kind]} lane={lane} controls={controls}>
        {solution &&
          (rows.length === 0 ? (
            <p class="empty">The grammar has no sentence, so there is nothing to fill in.</p>
          ) : (
            <Rows kind={kind} language={solution.language} rows={rows} onCheck={check} />
          ))}
      </Panel>
      <FeedbackView lane={lane} method={METHODS[kind]} />
      {kind !== "first" && (
        <Panel name="given" title="Given" lane={lane}>
          {solution && <GivenSets {...solution} withFollow={kind === "ll1-table"} />}
        </Panel>
      )}
    </>
  );
}

/** The sets that the exercise builds on. */
function GivenSets({ language, sets, withFollow }: Solved & { withFollow: boolean }) {
  return (
    <Scrolling>
      <table class="given-sets">
        <thead>
          <tr>
            <th scope="col">Symbol</th>
            <th scope="col">FIRST</th>
            {withFollow && <th scope="col">FOLLOW</th>}
          </tr>
        </thead>
        <tbody>
          {usedSymbols(language, sets).map((it) => (
            <tr key={it}>
              <th scope="row">{language.name(it)}</th>
              <td>{language.setText(sets.first[it] ?? [], sets.nullable[it])}</td>
              {withFollow && <td>{language.setText(sets.follow[it] ?? [])}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </Scrolling>
  );
}
