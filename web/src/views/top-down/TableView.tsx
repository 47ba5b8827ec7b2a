/** The LL(1) table. Its rows come from the worker as they are scrolled to. */

import { useMemo } from "preact/hooks";
import { END } from "../../state/language";
import { pointed, pointing } from "../../state/pointer";
import { position } from "../../state/timeline";
import { classes, counted } from "../../ui/format";
import { rowBlocks } from "../../ui/row-blocks";
import { VirtualTable } from "../../ui/VirtualTable";
import { Panel } from "../Panel";
import { tableExports } from "./exports";
import { loweredQuery } from "./lowered";
import { chosenCell, mode, present } from "./state";

/** The widest that a column gets, in a table with few terminals and in one with many. */
const CHARACTERS = { few: 20, many: 10, heading: 16 };
const FEW_TERMINALS = 9;
const MOST_LISTED = 20;

const { from, to, fetchRows } = rowBlocks();

const query = loweredQuery(
  () => ({ from: from.value, to: to.value }),
  (service, grammar, { from, to }) => service.ll1Rows(grammar, from, to),
);

type Result = NonNullable<typeof query.answer.value>["result"];

/** With `isGiven`, it is what an exercise builds on, and does not follow the parser. */
export function TableView({ isGiven = false }: { isGiven?: boolean }) {
  const answer = query.answer.value;
  const result = answer?.result;
  const count = result?.found.conflictCount;
  const remark = count !== undefined && (
    <span class="remark">{count === 0 ? "no conflict" : counted(count, "conflict")}</span>
  );
  return (
    <Panel
      name="ll1-table"
      title="LL(1) table"
      lane={query.lane}
      controls={remark}
      exports={answer && (() => tableExports(answer.language, answer.result.lowered))}
    >
      {result && <Table result={result} isGiven={isGiven} />}
    </Panel>
  );
}

function Table({ result, isGiven }: { result: Result; isGiven: boolean }) {
  const { lowered, found } = result;
  const { rowCount, rows } = found;
  const augmented = lowered.lhs(0);
  // The rows' headings, and then the terminals with `$` last, as textbooks have it.
  const tokenAt = (column: number) => (column === augmented ? END : column);
  const symbolAt = (row: number) => augmented + 1 + row;
  const cells = useMemo(() => {
    const rules = new Map<string, number[]>();
    for (const { symbol, entries } of rows) {
      for (const { token, rule } of entries) {
        rules.set(`${symbol} ${token}`, [...(rules.get(`${symbol} ${token}`) ?? []), rule]);
      }
    }
    return rules;
  }, [rows]);
  const rulesAt = (row: number, column: number) =>
    (column > 0 && cells.get(`${symbolAt(row)} ${tokenAt(column)}`)) || [];
  // The row says the left side, so a cell needs only the right.
  const side = (rule: number) =>
    lowered
      .rhs(rule)
      .slice(0, MOST_LISTED)
      .map((it) => lowered.label(it))
      .join(" ") || "ε";

  const widths = useMemo(() => {
    const longest = (texts: string[]) =>
      texts.reduce((most, { length }) => Math.max(most, length), 1);
    const most = augmented <= FEW_TERMINALS ? CHARACTERS.few : CHARACTERS.many;
    const allRows = [...Array(rowCount).keys()];
    return Array.from({ length: augmented + 1 }, (_, column) => {
      if (column === 0)
        return Math.min(
          CHARACTERS.heading,
          longest(allRows.map((row) => `${lowered.label(symbolAt(row))} →`)),
        );
      // Columns must not change their width as more rows come.
      if (rows.length < rowCount) return most;
      const texts = allRows.map((row) => rulesAt(row, column).map(side).join(" | "));
      return Math.min(most, longest([lowered.name(tokenAt(column)), ...texts]));
    });
  }, [result]);

  const step = mode.value === "ll1" && !isGiven ? present.value : undefined;
  const [top = END] = step?.stack ?? [];
  const isLookup = step && ["predict", "error", "stumble"].includes(step.action.kind);
  const now =
    isLookup && !lowered.isTerminal(top) ? { row: top, column: step.lookahead.symbol } : undefined;
  const chosen = isGiven ? null : chosenCell.value;
  const sought = (position.value && now) || chosen;

  function classOf(row: number, column: number) {
    const is = (cell: typeof chosen | undefined) =>
      cell &&
      (row < 0 || cell.row === symbolAt(row)) &&
      (column === 0 ? row >= 0 : cell.column === tokenAt(column));
    const rules = rulesAt(row, column);
    return classes(
      is(now) && (row < 0 || column === 0 ? "heads-now" : "now"),
      is(chosen) && row >= 0 && column > 0 && "picked",
      rules.length > 1 && "conflicted",
      rules.some((it) => lowered.pointedRule(it) === pointed.value?.rule) && "twin",
    );
  }

  function cell(row: number, column: number) {
    const name = lowered.name(symbolAt(row));
    if (column === 0) return <span title={name}>{lowered.label(symbolAt(row))} →</span>;
    const rules = rulesAt(row, column);
    if (rules.length === 0) return null;
    if (isGiven) return rules.slice(0, MOST_LISTED).map(side).join(" | ");
    const choose = () => {
      chosenCell.value = { row: symbolAt(row), column: tokenAt(column) };
    };
    const shown = rules.slice(0, MOST_LISTED);
    return (
      <button
        type="button"
        title={shown.map((it) => lowered.ruleText(it)).join("\n")}
        onClick={choose}
      >
        {shown.map((rule, place) => (
          <span key={rule} {...pointing({ rule: lowered.pointedRule(rule) })}>
            {place > 0 && <b> | </b>}
            {side(rule)}
          </span>
        ))}
      </button>
    );
  }

  return (
    <div class="column ll1-table">
      <VirtualTable
        label="The rule for each nonterminal and token"
        rowCount={rowCount}
        widths={widths}
        heading={(column) => {
          const name = lowered.name(tokenAt(column));
          return column === 0 ? (
            <span class="unseen">Nonterminal</span>
          ) : (
            <span title={name}>{name}</span>
          );
        }}
        cell={cell}
        classOf={classOf}
        reveal={
          sought
            ? {
                row: sought.row - symbolAt(0),
                column: Math.min(sought.column || augmented, augmented),
              }
            : undefined
        }
        onRows={fetchRows}
      />
      <p class="remark footnote">
        A cell holds the right side to predict.{!isGiven && " Click it to see why."}
      </p>
    </div>
  );
}
