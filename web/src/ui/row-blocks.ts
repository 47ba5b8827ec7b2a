/** Which rows of a `VirtualTable` to fetch: whole blocks, with one to spare on each side. */

import { signal } from "@preact/signals";
import type { RowRange } from "./VirtualTable";

const BLOCK = 32;

export function rowBlocks() {
  const [from, to] = [signal(0), signal(2 * BLOCK)];

  function fetchRows(rows: RowRange): void {
    from.value = Math.max(0, Math.floor(rows.from / BLOCK) - 1) * BLOCK;
    to.value = (Math.ceil(rows.to / BLOCK) + 1) * BLOCK;
  }

  return { from, to, fetchRows };
}
