/** What a cell of an LR table holds. */

import type { LrState } from "parsescope";
import type { Language } from "../../state/language";

interface Entry {
  text: string;
  words: string;
  class: string;
  rule?: number;
  state?: number;
}

export function entriesOf(language: Language, state: LrState, symbol: number): Entry[] {
  const moves = state.transitions.filter(([on]) => on === symbol);
  const reductions = state.reductions.filter(([, on]) => on.includes(symbol));
  return [
    ...moves.map(([, to]) =>
      language.isTerminal(symbol)
        ? { text: `s${to}`, words: `Shift, and go to state ${to}`, class: "shifts", state: to }
        : { text: `${to}`, words: `Go to state ${to}`, class: "", state: to },
    ),
    ...reductions.map(([rule]) =>
      rule === 0
        ? { text: "acc", words: "Accept", class: "reduces" }
        : { text: `r${rule}`, words: `Reduce ${language.ruleText(rule)}`, class: "reduces", rule },
    ),
  ];
}
