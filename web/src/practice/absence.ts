/**
 * The words for why something is not in a set. The core has a chain of rules only for what is, so
 * this lists each rule that could have added it, and what the core's sets say that it adds instead.
 */

import type { Member, NumberedSets } from "parsescope";
import { END, type Language } from "../state/language";
import { alternatives, quote } from "../ui/format";
import { holds, rulesOf } from "./sheet";

/** A rule, the places in it that matter, and what they show. */
export interface Line {
  rule: number;
  places: (number | undefined)[];
  text: string;
}

export interface Absence {
  text: string;
  lines: Line[];
}

const USELESS = "This rule is in no sentence, so it is left out.";

export function whyNot(member: Member, language: Language, sets: NumberedSets): Absence {
  const { set, owner, token = END } = member;
  const name = (symbol: number) => quote(language.name(symbol));
  const setOf = (kind: string, symbol: number) => quote(`${kind}(${language.name(symbol)})`);
  const isUseful = (rule: number) => rule === 0 || Boolean(sets.director[rule]?.length);
  const isIn = (set: Member["set"], owner: number) => holds(sets, { set, owner, token });

  /** What can come first in a rule from a place on: all up to the first that cannot vanish. */
  function front(rule: number, from: number) {
    const rest = language.rhs(rule).slice(from);
    const solid = rest.findIndex((it) => !sets.nullable[it]);
    const symbols = solid < 0 ? rest : rest.slice(0, solid + 1);
    const words = symbols.map((it) =>
      language.isTerminal(it) ? name(it) : `what is in ${setOf("FIRST", it)}`,
    );
    const isHidden = rest.slice(symbols.length).some((it) => it === token || isIn("first", it));
    const blocked = isHidden
      ? ` The token ${name(token)} comes only later, behind ${name(rest[solid] ?? 0)}, which cannot vanish.`
      : "";
    const places = symbols.map((_, place) => from + place);
    return { words, places, blocked, vanishes: solid < 0 };
  }
  const either = (words: string[]) => alternatives([...new Set(words)], "or");

  function beginning(rule: number): Line {
    if (!isUseful(rule)) return { rule, places: [], text: USELESS };
    const { words, places, blocked } = front(rule, 0);
    const text = words.length
      ? `It begins only with ${either(words)}.${blocked}`
      : "The right side is empty, so it begins with no token.";
    return { rule, places, text };
  }

  function uses(symbol: number): Line[] {
    return language.outline.rules.flatMap(({ lhs, rhs }, rule) =>
      [...rhs.keys()]
        .filter((dot) => rhs[dot] === symbol)
        .map((dot): Line => {
          if (!isUseful(rule)) return { rule, places: [dot], text: USELESS };
          const { words, blocked, vanishes } = front(rule, dot + 1);
          if (vanishes) words.push(rule === 0 ? "`$`" : `what is in ${setOf("FOLLOW", lhs)}`);
          const where = rule === 0 ? "As the start symbol," : "Here";
          const text = `${where} ${name(symbol)} is followed only by ${either(words)}.${blocked}`;
          return { rule, places: [dot], text };
        }),
    );
  }

  function solidity(rule: number): Line {
    if (!isUseful(rule)) return { rule, places: [], text: USELESS };
    const place = front(rule, 0).places.at(-1) ?? 0;
    const symbol = language.rhs(rule)[place] ?? 0;
    const why = language.isTerminal(symbol) ? "is a token, and never vanishes" : "is not nullable";
    return { rule, places: [place], text: `${name(symbol)} ${why}.` };
  }

  switch (set) {
    case "nullable":
      return {
        text: `That takes a right side that can vanish as a whole, and ${name(owner)} has none.`,
        lines: rulesOf(language, owner).map(solidity),
      };
    case "first": {
      if (token === END) {
        const text = `\`$\` marks the end of the input. No rule derives it, so it is never in a FIRST set.`;
        return { text, lines: [] };
      }
      const mixUp = isIn("follow", owner)
        ? ` It can come after ${name(owner)}: that is FOLLOW.`
        : "";
      return {
        text: `No rule of ${name(owner)} can begin with ${name(token)}.${mixUp}`,
        lines: rulesOf(language, owner).map(beginning),
      };
    }
    case "follow": {
      const mixUp = isIn("first", owner) ? ` It can begin ${name(owner)}: that is FIRST.` : "";
      return {
        text: `No use of ${name(owner)} puts ${name(token)} right after it.${mixUp}`,
        lines: uses(owner),
      };
    }
    case "director": {
      if (!isUseful(owner)) return { text: USELESS, lines: [] };
      const lhs = language.lhs(owner);
      const [begins, follow] = [`It cannot begin with ${name(token)}`, setOf("FOLLOW", lhs)];
      if (front(owner, 0).vanishes) {
        return {
          text: `${begins}. It can vanish, but ${name(token)} is not in ${follow} either.`,
          lines: [beginning(owner), ...uses(lhs)],
        };
      }
      const mixUp = isIn("follow", lhs)
        ? `, so it does not count that ${name(token)} is in ${follow}`
        : "";
      return { text: `${begins}, and it cannot vanish${mixUp}.`, lines: [beginning(owner)] };
    }
  }
}
