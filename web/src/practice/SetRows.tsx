/** FIRST or FOLLOW sets to fill in. Each possible member is a switch. */

import { classes } from "../ui/format";
import { Scrolling } from "../ui/Scrolling";
import { moveByArrows } from "./arrows";
import { rowName } from "./feedback";
import { blamed, RowMark, type RowsProps } from "./rows";
import { made, toggle } from "./state";

export function SetRows({ kind, language, rows, onCheck }: RowsProps) {
  return (
    <div class="column">
      <p class="task">Press the members of each set, and check it.</p>
      <Scrolling>
        <table class="set-sheet" onKeyDown={moveByArrows}>
          <tbody>
            {rows.map((row) => {
              const [name, mistake] = [rowName(kind, language, row.owner), blamed(row)];
              return (
                <tr key={row.key}>
                  <th scope="row">{name}</th>
                  <td>
                    <fieldset class="picks" aria-label={name}>
                      {row.entries.map((entry) => (
                        <button
                          key={entry.key}
                          type="button"
                          class={classes("pick", entry === mistake && "blamed")}
                          aria-pressed={made.value.has(entry.key)}
                          onClick={() => toggle(row, entry)}
                        >
                          {entry.member?.token === undefined
                            ? "ε"
                            : language.name(entry.member.token)}
                        </button>
                      ))}
                    </fieldset>
                  </td>
                  <td>
                    <div class="row-check">
                      <button
                        type="button"
                        class="button"
                        aria-label={`Check ${name}`}
                        onClick={() => onCheck(row)}
                      >
                        Check
                      </button>
                      <RowMark row={row} />
                    </div>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Scrolling>
    </div>
  );
}
