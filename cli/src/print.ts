/** Output to a terminal. */

import type { Diagnostic } from "parsescope";

/** Control characters from a user's file are written as escapes, so they cannot drive the terminal. */
export function print(stream: NodeJS.WriteStream, lines: string[]): void {
  const escaped = (control: string) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  stream.write(lines.map((line) => `${line.replace(/[^\P{Cc}\n\t]/gu, escaped)}\n`).join(""));
}

/** As compilers write it, so that editors can go there. */
export const placed = (file: string, { line, column, message }: Diagnostic, kind = ""): string =>
  `${file}:${line}:${column}: ${kind && `${kind}: `}${message}`;

/** About a whole file. It goes to standard error, so that a script's answer stays clean. */
export const warn = (file: string, message: string): void =>
  print(process.stderr, [`${file}: warning: ${message}`]);
