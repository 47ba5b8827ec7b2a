/** The words for how a rule adds to a set. Backticks mark the grammar's own. */

import type { Member, SetReason } from "parsescope";
import type { Language } from "../../state/language";
import { quote } from "../../ui/format";

export function claim({ set, owner, token = 0 }: Member, language: Language): string {
  const [name, member] = [language.name(owner), quote(language.name(token))];
  if (set === "nullable") return `${quote(name)} is nullable`;
  if (set === "director") {
    return `${member} is in the director set of ${quote(language.ruleText(owner))}`;
  }
  return `${member} is in ${quote(`${set.toUpperCase()}(${name})`)}`;
}

/** A clause that begins with a capital or a symbol. `ofRule` makes it about a director set. */
export function because(reason: SetReason, language: Language, ofRule = false): string {
  const { kind, rule, dot, next = 0 } = reason;
  const rhs = language.rhs(rule);
  const [lhs, symbol, after] = [language.lhs(rule), rhs[dot] ?? 0, rhs[next] ?? 0];
  const name = (it: number) => quote(language.name(it));
  const first = (it: number) => quote(`FIRST(${language.name(it)})`);
  const follow = (it: number) => quote(`FOLLOW(${language.name(it)})`);
  const past = (from: number, to?: number) => {
    const skipped = rhs.slice(from, to);
    return skipped.length > 0 ? `, as ${quote(language.list(skipped, 6))} can vanish` : "";
  };
  const front = (it: number) => (language.isTerminal(it) ? name(it) : `all of ${first(it)}`);
  switch (kind) {
    case "vanishes": {
      const why = rhs.length === 0 ? "The right side is empty" : "All of the right side can vanish";
      return `${why}, so ${ofRule ? `the rule gets all of ${follow(lhs)}` : `${name(lhs)} is nullable`}.`;
    }
    case "begins":
      return `${name(symbol)} comes first${past(0, dot)}, so ${ofRule ? "the rule" : first(lhs)} gets ${front(symbol)}.`;
    case "precedes":
      return `${name(after)} comes after ${name(symbol)}${past(dot + 1, next)}, so ${follow(symbol)} gets ${front(after)}.`;
    case "ends":
      return rule === 0
        ? `${name(symbol)} is the start symbol, so the end of the input, \`$\`, follows it.`
        : `${name(symbol)} comes last${past(dot + 1)}, so ${follow(symbol)} gets all of ${follow(lhs)}.`;
  }
}

/** The places in its rule that a reason is about. */
export const placesOf = ({ kind, dot, next }: SetReason) =>
  kind === "vanishes" ? [] : [dot, next];
