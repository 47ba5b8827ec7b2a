/** A transformed grammar is in the notation of the old one, which a guess may no longer find. */

import { Grammar, GrammarError, type Notation } from "parsescope";

export function needsNotation(source: string, notation: Notation | undefined): boolean {
  return rules(source, undefined) !== rules(source, notation);
}

function rules(source: string, notation: Notation | undefined): string | undefined {
  try {
    const grammar = Grammar.read(source, { notation });
    const text = JSON.stringify(grammar.rules());
    grammar.free();
    return text;
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}
