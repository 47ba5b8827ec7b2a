/** An exercise on sets or on the LL(1) table, as rows of entries that the student makes or not. */

import type { Member, NumberedSets } from "parsescope";
import { END, type Language } from "../state/language";

export type SheetKind = "first" | "follow" | "ll1-table";

export interface Entry {
  /** Made of names and not of numbers, so that it outlasts an edit of the grammar. */
  key: string;
  /** What making the entry claims. Nothing stands for ε in a FOLLOW set. */
  member: Member | undefined;
  isRight: boolean;
}

export interface Row {
  key: string;
  owner: number;
  entries: Entry[];
}

/** A row for each nonterminal that is in some sentence. */
export function sheetOf(kind: SheetKind, language: Language, sets: NumberedSets): Row[] {
  const entry = (member: Member | undefined, ...names: string[]): Entry => ({
    key: JSON.stringify([kind, ...names]),
    member,
    isRight: member !== undefined && holds(sets, member),
  });
  const entriesOf = (owner: number): Entry[] => {
    const name = language.name(owner);
    if (kind === "ll1-table") {
      return rulesOf(language, owner).flatMap((rule) =>
        language.terminals.map((token) =>
          entry({ set: "director", owner: rule, token }, language.ruleText(rule), tokenKey(token)),
        ),
      );
    }
    // Both kinds offer both `$` and ε, since to mix them up is the commonest slip.
    return [
      ...language.terminals.map((it) => entry({ set: kind, owner, token: it }, name, tokenKey(it))),
      entry(kind === "first" ? { set: "nullable", owner } : undefined, name),
    ];
  };
  const tokenKey = (token: number) => (token === END ? "" : language.name(token));
  return usedSymbols(language, sets).map((owner) => ({
    key: `${kind} ${language.name(owner)}`,
    owner,
    entries: entriesOf(owner),
  }));
}

/** Entries that should not be there, and then those that are missing. */
export function mistakesIn({ entries }: Row, made: ReadonlySet<string>): Entry[] {
  const wrong = entries.filter(({ key, isRight }) => made.has(key) !== isRight);
  return wrong.sort((a, b) => Number(a.isRight) - Number(b.isRight));
}

export function holds(sets: NumberedSets, { set, owner, token = END }: Member): boolean {
  return (set === "nullable" ? sets.nullable[owner] : sets[set][owner]?.includes(token)) ?? false;
}

export const usedSymbols = (language: Language, sets: NumberedSets) =>
  language.nonterminals.filter((it) => sets.follow[it]?.length);

const rulesOf = (language: Language, symbol: number) =>
  [...language.outline.rules.keys()].filter((rule) => language.lhs(rule) === symbol);
