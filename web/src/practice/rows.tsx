/** What the rows of sets and of the table share: how a checked row is marked. */

import type { Language } from "../state/language";
import { Icon } from "../ui/Icon";
import { type Entry, mistakesIn, type Row, type SheetKind } from "./sheet";
import { checked, made } from "./state";

export interface RowsProps {
  kind: SheetKind;
  language: Language;
  rows: Row[];
  onCheck(row: Row): void;
}

/** The entry that the row's check has explained. */
export const blamed = (row: Row): Entry | undefined =>
  checked.value.has(row.key) ? mistakesIn(row, made.value)[0] : undefined;

export function RowMark({ row }: { row: Row }) {
  if (!checked.value.has(row.key)) return <span class="row-mark" />;
  const outcome = blamed(row) ? "wrong" : "right";
  return (
    <span class={`row-mark is-${outcome}`} role="img" aria-label={outcome}>
      <Icon name={outcome === "right" ? "check" : "cross"} />
    </span>
  );
}
