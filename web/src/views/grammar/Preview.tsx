/** What a transformation would take out of the grammar's text, and put in. */

import { useMemo } from "preact/hooks";
import { counted } from "../../ui/format";
import { Prose } from "../../ui/Prose";
import { Scrolling } from "../../ui/Scrolling";
import { difference } from "./difference";

const MOST_LINES = 600;

export function Preview({
  before,
  after,
  notes,
}: {
  before: string;
  after: string;
  notes: string[];
}) {
  const lines = useMemo(() => difference(before, after), [before, after]);
  return (
    <Scrolling>
      {notes.length > 0 && (
        <p class="remark transform-notes">
          <Prose text={notes.join(" ")} />
        </p>
      )}
      <figure class="difference" aria-label="Preview">
        {lines.slice(0, MOST_LINES).map(({ kind, text }, place) => {
          const Line = kind === "added" ? "ins" : kind === "removed" ? "del" : "span";
          return <Line key={place}>{text}</Line>;
        })}
        {lines.length > MOST_LINES && (
          <span>and {counted(lines.length - MOST_LINES, "more line")}</span>
        )}
      </figure>
    </Scrolling>
  );
}
