/** The conflicts of the LL(1) table, and why a cell holds each of its rules. */

import { signal } from "@preact/signals";
import { counted, quote } from "../../ui/format";
import { IconButton } from "../../ui/Icon";
import { Pager } from "../../ui/Pager";
import { Prose } from "../../ui/Prose";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { MarkedRule } from "../grammar/MarkedRule";
import { because, placesOf } from "../grammar/reasons";
import { Panel } from "../Panel";
import { type Lowered, loweredQuery } from "./lowered";
import { chosenCell } from "./state";

const PAGE = 100;
const MOST_LINKS = 40;
const from = signal(0);

const query = loweredQuery(
  () => ({ from: from.value, count: PAGE, chosen: chosenCell.value }),
  (service, grammar, request) => service.ll1Cell(grammar, request),
);

type Result = NonNullable<typeof query.answer.value>["result"];

/** With `isPassing`, it stands in for another view until it is closed. */
export function CellView({ isPassing = false }: { isPassing?: boolean }) {
  const result = query.answer.value?.result;
  const { conflictCount = 0, first = 0 } = result?.found ?? {};
  const controls = (
    <>
      <Pager
        what="conflicts"
        from={first}
        size={PAGE}
        count={conflictCount}
        onChange={(first) => {
          from.value = first;
        }}
      />
      {isPassing && (
        <IconButton
          icon="cross"
          label="Close"
          onClick={() => {
            chosenCell.value = null;
          }}
        />
      )}
    </>
  );
  const title = isPassing && conflictCount === 0 ? "Why this rule" : "Conflicts";
  return (
    <Panel
      name={isPassing ? "detail" : "ll1-conflicts"}
      title={title}
      lane={query.lane}
      controls={controls}
    >
      {result && <Cells result={result} />}
    </Panel>
  );
}

function Cells({ result }: { result: Result }) {
  const { lowered, found } = result;
  const { conflicts, shown } = found;
  const list = useReveal<HTMLUListElement>("[aria-current='true']", [result]);
  if (!shown) return <p class="empty">No cell has two rules: the grammar is LL(1).</p>;
  return (
    <>
      {conflicts.length > 0 && (
        <ul class="conflict-list" aria-label="Conflicts" ref={list}>
          {conflicts.map(({ kind, row, column, token }) => (
            <li key={`${row} ${column} ${kind}`}>
              <button
                type="button"
                aria-current={row === shown.row && column === shown.column}
                onClick={() => {
                  chosenCell.value = { row, column };
                }}
              >
                <span title={`${lowered.name(row)} on ${token}`}>
                  <code>{lowered.label(row)}</code> on <code>{token}</code>
                </span>{" "}
                <small>{kind}</small>
              </button>
            </li>
          ))}
        </ul>
      )}
      <Explanation cell={shown} lowered={lowered} />
    </>
  );
}

function Explanation({
  cell,
  lowered,
}: {
  cell: NonNullable<Result["found"]["shown"]>;
  lowered: Lowered;
}) {
  const { row, column, rules, ruleCount, conflicts } = cell;
  const [name, token] = [quote(lowered.name(row)), quote(lowered.name(column))];
  return (
    <Scrolling class="ll1-cell" label="Explanation">
      {conflicts.map(({ kind, explanation }) => (
        <p key={kind}>
          <b>A {kind} conflict.</b> <Prose text={explanation} />
        </p>
      ))}
      {ruleCount === 0 && (
        <p>
          <Prose text={`${name} has no rule for ${token}, so there it is a syntax error.`} />
        </p>
      )}
      {rules.map(({ rule, byFirst, reasons }) => (
        <section key={rule}>
          <h3>
            <Prose
              text={`${quote(lowered.ruleText(rule))} ${byFirst ? "can begin with" : "can vanish before"} ${token}`}
            />
          </h3>
          <ol>
            {reasons.slice(0, MOST_LINKS).map((reason, link) => (
              <li key={link}>
                <MarkedRule language={lowered} rule={reason.rule} places={placesOf(reason)} />{" "}
                <span>
                  <Prose text={because(reason, lowered, link === 0)} />
                </span>
              </li>
            ))}
            {reasons.length > MOST_LINKS && (
              <li>and {counted(reasons.length - MOST_LINKS, "more rule")}</li>
            )}
          </ol>
        </section>
      ))}
      {ruleCount > rules.length && (
        <p>The cell has {counted(ruleCount - rules.length, "more rule")}.</p>
      )}
    </Scrolling>
  );
}
