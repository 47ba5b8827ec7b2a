/** The sets, complete whatever round the timeline is at, for export. */

import type { Subject } from "../../export/subject";
import { setsQuery } from "./rounds";

export function setExports(): Subject[] {
  const answer = setsQuery.answer.peek();
  if (!answer) return [];
  const { language } = answer;
  const { nullable, first, follow, director } = answer.result.sets;
  const bySymbol = () => ({
    head: ["Symbol", "Nullable", "FIRST", "FOLLOW"],
    rows: language.nonterminals.map((it) => [
      language.name(it),
      nullable[it] ? "yes" : "no",
      language.setText(first[it] ?? [], nullable[it]),
      language.setText(follow[it] ?? []),
    ]),
  });
  const byRule = () => ({
    head: ["Rule", "Director set"],
    rows: director.map((set, rule) => [language.ruleText(rule), language.setText(set)]).slice(1),
  });
  return [
    { title: "FIRST and FOLLOW", table: bySymbol },
    { title: "Director sets", table: byRule },
  ];
}
