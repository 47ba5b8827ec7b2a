/** An LL(1) table to fill in. One cell is chosen, and the rules of its row are switches under it. */

import { useState } from "preact/hooks";
import { END } from "../state/language";
import { classes } from "../ui/format";
import { hasModifier } from "../ui/keys";
import { Scrolling } from "../ui/Scrolling";
import { moveByArrows } from "./arrows";
import { blamed, RowMark, type RowsProps } from "./rows";
import type { Entry, Row } from "./sheet";
import { made, toggle } from "./state";

const inCell = (row: Row, token: number) => row.entries.filter((it) => it.member?.token === token);
const ruleOf = (entry: Entry) => entry.member?.owner ?? 0;

export function TableRows({ language, rows, onCheck }: RowsProps) {
  const [place, setPlace] = useState({ row: 0, column: 0 });
  const { terminals } = language;
  const [chosen, token] = [rows[place.row] ?? rows[0], terminals[place.column] ?? END];
  if (!chosen) return null;
  const side = (entry: Entry) => language.list(language.rhs(ruleOf(entry)), Infinity) || "ε";
  const cellName = (row: Row, token: number) =>
    `${language.name(row.owner)} on ${language.name(token)}`;

  function press(event: KeyboardEvent) {
    if (!chosen || hasModifier(event)) return;
    const entry = inCell(chosen, token)[Number(event.key) - 1];
    if (!entry) return moveByArrows(event);
    event.preventDefault();
    toggle(chosen, entry);
  }

  function cell(row: Row, rowIndex: number, column: number) {
    const own = terminals[column] ?? END;
    const isChosen = row === chosen && own === token;
    const held = inCell(row, own).filter(({ key }) => made.value.has(key));
    const text = held.map(side).join(" | ");
    const choose = () => setPlace({ row: rowIndex, column });
    return (
      <td key={own}>
        <button
          type="button"
          class={classes(blamed(row)?.member?.token === own && "blamed")}
          aria-label={`${cellName(row, own)}: ${text || "empty"}`}
          aria-current={isChosen}
          tabIndex={isChosen ? 0 : -1}
          onFocus={choose}
          onClick={choose}
        >
          {text}
        </button>
      </td>
    );
  }

  return (
    <div class="column">
      <p class="task">Choose a cell, and press its rules, or their numbers on the keyboard.</p>
      <Scrolling class="snug">
        <table class="table-sheet" onKeyDown={press}>
          <thead>
            <tr>
              <th>
                <span class="unseen">Nonterminal</span>
              </th>
              {terminals.map((it) => (
                <th key={it}>{language.name(it)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={row.key}>
                <th scope="row">
                  <div class="row-check">
                    <RowMark row={row} />
                    <span>{language.name(row.owner)} →</span>
                  </div>
                </th>
                {terminals.map((_, column) => cell(row, index, column))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      <div class="chooser">
        <p>
          <code>{language.name(chosen.owner)}</code> on <code>{language.name(token)}</code>
        </p>
        <fieldset class="picks" aria-label={`Rules for ${cellName(chosen, token)}`}>
          {inCell(chosen, token).map((entry, index) => (
            <button
              key={index}
              type="button"
              class="pick"
              aria-pressed={made.value.has(entry.key)}
              onClick={() => toggle(chosen, entry)}
            >
              {index < 9 && <kbd>{index + 1}</kbd>} {language.ruleText(ruleOf(entry))}
            </button>
          ))}
        </fieldset>
        <button type="button" class="button" onClick={() => onCheck(chosen)}>
          Check the row of <code>{language.name(chosen.owner)}</code>
        </button>
      </div>
    </div>
  );
}
