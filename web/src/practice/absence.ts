/** The words for why something is not in a set: what each rule that could have added it adds. */

import type { Absence, Front, Member } from "parsescope";
import { END, type Language } from "../state/language";
import { alternatives, quote } from "../ui/format";

/** A rule, the places in it that matter, and what they show. */
export interface Line {
  rule: number;
  places: (number | undefined)[];
  text: string;
}

export interface Explanation {
  text: string;
  lines: Line[];
}

const USELESS = "This rule is in no sentence, so it is left out.";

export function whyNot(member: Member, absence: Absence, language: Language): Explanation {
  const { set, owner, token = END } = member;
  const { sides, uses, isInOtherSet } = absence;
  const name = (symbol: number) => quote(language.name(symbol));
  const nameAt = (rule: number, place: number) => name(language.rhs(rule)[place] ?? END);
  const setOf = (kind: string, symbol: number) => quote(`${kind}(${language.name(symbol)})`);
  const mixUp = (words: string) => (isInOtherSet ? words : "");

  /** All that a front gives, and then `more`, to the end of the sentence. */
  function gives({ rule, from, to, hidesToken }: Front, more: string[] = []): string {
    const words = language
      .rhs(rule)
      .slice(from, to)
      .map((it) => (language.isTerminal(it) ? name(it) : `what is in ${setOf("FIRST", it)}`));
    const blocked = hidesToken
      ? ` The token ${name(token)} comes only later, behind ${nameAt(rule, to - 1)}, which cannot vanish.`
      : "";
    return `${alternatives([...new Set([...words, ...more])], "or")}.${blocked}`;
  }

  function beginning(front: Front): Line {
    const { rule, isUseful, to } = front;
    if (!isUseful) return { rule, places: [], text: USELESS };
    const text = to
      ? `It begins only with ${gives(front)}`
      : "The right side is empty, so it begins with no token.";
    return { rule, places: [...Array(to).keys()], text };
  }

  function use(front: Front): Line {
    const { rule, isUseful, from, vanishes } = front;
    const places = [from - 1];
    if (!isUseful) return { rule, places, text: USELESS };
    const [where, after] =
      rule === 0
        ? ["As the start symbol,", "`$`"]
        : ["Here", `what is in ${setOf("FOLLOW", language.lhs(rule))}`];
    const followers = gives(front, vanishes ? [after] : []);
    const text = `${where} ${nameAt(rule, from - 1)} is followed only by ${followers}`;
    return { rule, places, text };
  }

  function solidity({ rule, isUseful, to }: Front): Line {
    if (!isUseful) return { rule, places: [], text: USELESS };
    const symbol = language.rhs(rule)[to - 1] ?? END;
    const why = language.isTerminal(symbol) ? "is a token, and never vanishes" : "is not nullable";
    return { rule, places: [to - 1], text: `${name(symbol)} ${why}.` };
  }

  switch (set) {
    case "nullable":
      return {
        text: `That takes a right side that can vanish as a whole, and ${name(owner)} has none.`,
        lines: sides.map(solidity),
      };
    case "first": {
      if (token === END) {
        const text = `\`$\` marks the end of the input. No rule derives it, so it is never in a FIRST set.`;
        return { text, lines: [] };
      }
      const hint = mixUp(` It can come after ${name(owner)}: that is FOLLOW.`);
      return {
        text: `No rule of ${name(owner)} can begin with ${name(token)}.${hint}`,
        lines: sides.map(beginning),
      };
    }
    case "follow": {
      const hint = mixUp(` It can begin ${name(owner)}: that is FIRST.`);
      return {
        text: `No use of ${name(owner)} puts ${name(token)} right after it.${hint}`,
        lines: uses.map(use),
      };
    }
    case "director": {
      if (!sides[0]?.isUseful) return { text: USELESS, lines: [] };
      const begins = `It cannot begin with ${name(token)}`;
      const follow = setOf("FOLLOW", language.lhs(owner));
      const hint = mixUp(`, so it does not count that ${name(token)} is in ${follow}`);
      const text = sides[0].vanishes
        ? `${begins}. It can vanish, but ${name(token)} is not in ${follow} either.`
        : `${begins}, and it cannot vanish${hint}.`;
      return { text, lines: [...sides.map(beginning), ...uses.map(use)] };
    }
  }
}
