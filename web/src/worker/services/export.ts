/** The worker's side of exports: whole tables, automata and trees, within limits. */

import type { LrKind } from "parsescope";
import { formatCount } from "../../ui/format";
import { type GrammarSource, openGrammar } from "../open";
import { orRefused, type Refused } from "../refusal";

const MOST_CELLS = 2_000_000;
const MOST_ITEMS = 200_000;
const MOST_TREE_CHARACTERS = 100_000;

const tooLarge = (what: string, most: number, unit: string): Refused => ({
  refusal: `This ${what} has more than the ${formatCount(most)} ${unit} that can be exported.`,
});

/** All states of an LR table, with their items only if those are wanted. */
export function allLrStates(source: GrammarSource, kind: LrKind, withItems: boolean) {
  const grammar = openGrammar(source);
  return orRefused(() => {
    const { stateCount } = grammar.table(kind, { count: 0 });
    if (stateCount * grammar.outline().symbols.length > MOST_CELLS) {
      return tooLarge("table", MOST_CELLS, "cells");
    }
    const [automaton, numbers] = [grammar.automaton(kind), [...Array(stateCount).keys()]];
    const rows = automaton.states(numbers, { items: 0 });
    if (!withItems) return rows;
    const items = rows.reduce((sum, { itemCount }) => sum + itemCount, 0);
    return items > MOST_ITEMS
      ? tooLarge("automaton", MOST_ITEMS, "items")
      : automaton.states(numbers);
  });
}

export function allLl1Rows(source: GrammarSource) {
  const grammar = openGrammar(source);
  const { stateCount } = grammar.table("ll1", { count: 0 });
  const cells = stateCount * (grammar.outline().rules[0]?.lhs ?? 0);
  return cells > MOST_CELLS ? tooLarge("table", MOST_CELLS, "cells") : grammar.ll1Rows();
}

/** One tree as an S-expression. */
export function wholeTree(source: GrammarSource, text: string, table: LrKind, index: bigint) {
  const tree = openGrammar(source).parse(text, { table }).tree(index);
  const isLarge = tree.length > MOST_TREE_CHARACTERS;
  return isLarge ? tooLarge("tree", MOST_TREE_CHARACTERS, "characters") : tree;
}
