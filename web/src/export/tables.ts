/** Writes a table as Markdown and as CSV (RFC 4180). */

import type { Table } from "./subject";
import { printable } from "./text";

export function writeMarkdown({ head, rows }: Table): string {
  // Signs that start markup, HTML or mathematics, and those by which an address becomes a link.
  const escaped = (cell: string) =>
    printable(cell).replace(/[\\`*_[\]<>|&~$@]|:(?=\/\/)|(?<=www)\./gi, "\\$&");
  const line = (cells: string[]) => `| ${cells.map(escaped).join(" | ")} |\n`;
  return [head, head.map(() => "---"), ...rows].map(line).join("");
}

export function writeCsv({ head, rows }: Table): string {
  // A spreadsheet would run a cell that begins like a formula. A lone sign is none.
  const inert = (cell: string) => (/^\s*[=+\-@＝＋－＠]./.test(cell) ? `'${cell}` : cell);
  const field = (cell: string) => `"${inert(printable(cell)).replaceAll('"', '""')}"`;
  return [head, ...rows].map((cells) => `${cells.map(field).join(",")}\r\n`).join("");
}
