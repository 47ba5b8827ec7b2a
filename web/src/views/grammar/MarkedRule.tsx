/** A rule with some symbols of its right side set off. Pointing at it lights it in the editor. */

import type { Language } from "../../state/language";
import { pointing } from "../../state/pointer";

interface MarkedRuleProps {
  language: Language;
  rule: number;
  places?: readonly (number | undefined)[];
}

export function MarkedRule({ language, rule, places = [] }: MarkedRuleProps) {
  const rhs = language.rhs(rule);
  return (
    <code class="marked-rule" {...pointing({ rule: language.pointedRule(rule) })}>
      {language.name(language.lhs(rule))} →{rhs.length === 0 && " ε"}
      {rhs.map((symbol, place) => (
        <span key={place}>
          {" "}
          {places.includes(place) ? <mark>{language.name(symbol)}</mark> : language.name(symbol)}
        </span>
      ))}
    </code>
  );
}
