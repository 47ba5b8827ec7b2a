/** The ACTION and GOTO table. Its rows come from the worker as they are scrolled to. */

import type { LrState } from "parsescope";
import { useMemo } from "preact/hooks";
import { PracticeButton } from "../../practice/mode";
import { lrKind } from "../../state/input";
import { END, type Language } from "../../state/language";
import { pointed, pointing } from "../../state/pointer";
import { position } from "../../state/timeline";
import { Key } from "../../ui/Canvas";
import { classes, counted } from "../../ui/format";
import { rowBlocks } from "../../ui/row-blocks";
import { VirtualTable } from "../../ui/VirtualTable";
import { Query } from "../../worker/query";
import { isRefused, type Refused } from "../../worker/refusal";
import { Panel } from "../Panel";
import { entriesOf } from "./entries";
import { tableExports } from "./exports";
import { chooseConflict, chooseState, chosenConflict, chosenState, lookup } from "./state";

const MOST_CHARACTERS = 16;
const OUTCOMES = { shift: "the shift", reduce: "the reduction", neither: "neither" };

const { from, to, fetchRows } = rowBlocks();

const query = new Query(
  () => ({ kind: lrKind.value, from: from.value, to: to.value }),
  async (service, grammar, { kind, from, to }) => service.lrRows(grammar, kind, from, to),
);

type Rows = Exclude<NonNullable<typeof query.answer.value>["result"], Refused>;

/** With `isGiven`, it is what an exercise builds on, and does not follow the parser. */
export function TableView({ isGiven = false }: { isGiven?: boolean }) {
  const answer = query.answer.value;
  const result = answer && !isRefused(answer.result) ? answer.result : undefined;
  const size = result && <span class="remark">{counted(result.stateCount, "state")}</span>;
  return (
    <Panel
      name="lr-table"
      title="LR table"
      lane={query.lane}
      controls={
        <>
          {size}
          {!isGiven && <PracticeButton opens="lr-steps" />}
        </>
      }
      exports={result && answer && (() => tableExports(answer.language, answer.request.kind))}
    >
      {answer &&
        (isRefused(answer.result) ? (
          <p class="empty">{answer.result.refusal}</p>
        ) : (
          <Table language={answer.language} result={answer.result} isGiven={isGiven} />
        ))}
    </Panel>
  );
}

interface TableProps {
  language: Language;
  result: Rows;
  isGiven: boolean;
}

function Table({ language, result, isGiven }: TableProps) {
  const { stateCount, rows, wide, settledCount } = result;
  const augmented = language.lhs(0);
  // By column: the terminals with `$` last, as textbooks have it, and then the nonterminals.
  const symbols = useMemo(
    () =>
      [...language.outline.symbols.keys()].map((it) =>
        it === 0 ? -1 : it === augmented ? END : it,
      ),
    [language],
  );
  const widths = useMemo(() => {
    const digits = String(Math.max(stateCount, language.outline.rules.length) - 1).length;
    return symbols.map((symbol) => {
      if (symbol < 0) return digits;
      const entry = wide.has(symbol)
        ? 2 * digits + 3
        : Math.max(digits + 1, symbol === END ? 3 : 0);
      return Math.max(entry, Math.min(MOST_CHARACTERS, language.name(symbol).length));
    });
  }, [symbols, result]);
  const stateAt = (row: number) => rows[row - (rows[0]?.number ?? 0)];
  const cells = isGiven ? [] : lookup.value.cells;
  const row = Math.min(chosenState.value, stateCount - 1);
  const candidates = [position.value && cells[0], chosenConflict.value];
  const sought = candidates.find((cell) => cell?.row === row)?.column ?? -1;

  function classOf(row: number, column: number) {
    const symbol = symbols[column] ?? -1;
    const isNow = cells.some((it) => it.row === row && (column === 0 || it.column === symbol));
    const state = stateAt(row);
    return classes(
      column === augmented + 1 && "first-goto",
      isNow && "now",
      chosenConflict.value?.row === row && chosenConflict.value.column === symbol && "picked",
      column === 0 &&
        [pointed.value?.state, !isGiven && chosenState.value].includes(row) &&
        "chosen",
      (column === 0 ? state?.conflicts.length : state?.conflicts.includes(symbol))
        ? "conflicted"
        : undefined,
      state?.settled.some(({ token }) => token === symbol) && "settled",
    );
  }

  function cell(row: number, column: number) {
    const [state, symbol] = [stateAt(row), symbols[column] ?? -1];
    if (column === 0) {
      return (
        <button type="button" onClick={() => chooseState(row)} {...pointing({ state: row })}>
          {row}
        </button>
      );
    }
    return state && <Cell language={language} state={state} symbol={symbol} />;
  }

  return (
    <div class="column lr-table">
      <VirtualTable
        label="Actions and gotos"
        rowCount={stateCount}
        widths={widths}
        heading={(column) => {
          const name = language.name(symbols[column] ?? -1);
          return column === 0 ? (
            <span class="unseen">State</span>
          ) : (
            <span title={name}>{name}</span>
          );
        }}
        cell={cell}
        classOf={classOf}
        reveal={{ row, column: Math.max(0, symbols.indexOf(sought)) }}
        onRows={fetchRows}
      />
      <footer class="view-footer">
        <ul class="legend">
          <li>
            <code class="shifts">s</code>shift
          </li>
          <li>
            <code class="reduces">r</code>reduce
          </li>
          <Key kind="lr-conflict">conflict</Key>
          {settledCount > 0 && <Key kind="lr-settled">precedence</Key>}
        </ul>
      </footer>
    </div>
  );
}

function Cell({ language, state, symbol }: { language: Language; state: LrState; symbol: number }) {
  const entries = entriesOf(language, state, symbol);
  const settled = state.settled.filter(({ token }) => token === symbol);
  if (entries.length + settled.length === 0) return null;
  const notes = settled.map(
    ({ rule, target, winner }) =>
      `Of a shift to ${target} and ${language.ruleText(rule)}, precedence chose ${OUTCOMES[winner]}`,
  );
  const press = () => {
    if (entries.length > 1) chooseConflict({ row: state.number, column: symbol });
    else chooseState(entries[0]?.state ?? state.number);
  };
  return (
    <button
      type="button"
      title={[...entries.map((it) => it.words), ...notes].join("\n")}
      onClick={press}
    >
      {entries.map(({ text, class: name, rule, state }, place) => (
        <span key={text} {...pointing({ rule, state })}>
          {place > 0 && "/"}
          <span class={name}>{text}</span>
        </span>
      ))}
      {entries.length === 0 && "×"}
    </button>
  );
}
