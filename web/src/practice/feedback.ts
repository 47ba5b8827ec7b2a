/** What the student is told after an answer. Backticks mark the grammar's words. */

import type { Member } from "parsescope";
import type { Language } from "../state/language";
import { counted, quote } from "../ui/format";
import { type Entry, mistakesIn, type Row, type SheetKind } from "./sheet";

export interface Reason {
  text: string;
  /** The core is asked why this is in its set, or why not, and the answer follows the text. */
  member?: Member;
}

export interface Feedback extends Reason {
  outcome: "right" | "wrong" | "shown";
  title: string;
  footnote?: string | undefined;
}

export function rowName(kind: SheetKind, language: Language, owner: number): string {
  const name = language.name(owner);
  return kind === "ll1-table" ? name : `${kind.toUpperCase()}(${name})`;
}

/** Only the first mistake is explained, so that the others are left to be found. */
export function markRow(
  { kind, language }: { kind: SheetKind; language: Language },
  row: Row,
  made: ReadonlySet<string>,
): Feedback {
  const name = `${kind === "ll1-table" ? "The row of " : ""}${quote(rowName(kind, language, row.owner))}`;
  const [mistake, ...others] = mistakesIn(row, made);
  if (!mistake) return { outcome: "right", title: `${name} is right.`, text: "" };
  const reason = mistake.member
    ? { text: "", member: mistake.member }
    : { text: "A FOLLOW set holds only tokens. Where nothing comes after a symbol, `$` does." };
  return {
    outcome: "wrong",
    title: complaint(mistake, name, language),
    footnote: others.length ? `This row has ${counted(others.length, "more mistake")}.` : undefined,
    ...reason,
  };
}

function complaint({ member, isRight }: Entry, set: string, language: Language): string {
  const verb = isRight ? "is missing from" : "does not belong in";
  const token = quote(member?.token === undefined ? "ε" : language.name(member.token));
  return member?.set === "director"
    ? `${quote(language.ruleText(member.owner))} ${verb} the column of ${token}.`
    : `${token} ${verb} ${set}.`;
}
