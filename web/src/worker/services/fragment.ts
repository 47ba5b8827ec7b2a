/** The worker's side of the Fragment workspace. */

import type { Fragment, Grammar } from "parsescope";
import { type GrammarSource, openGrammar } from "../open";

const STACK_TOKENS = 24;
const TREE_NODES = 120;

export interface FragmentRequest {
  text: string;
  /** How many completions to list, and which to draw. */
  count: number;
  chosen: number;
}

export type FragmentViews = ReturnType<typeof fragmentViews>;

/** Its search goes on from where it was when more completions are asked for. */
let kept: { grammar: Grammar; text: string; fragment: Fragment } | undefined;

export function fragmentViews(source: GrammarSource, { text, count, chosen }: FragmentRequest) {
  const grammar = openGrammar(source);
  if (kept?.grammar !== grammar || kept.text !== text) {
    kept?.fragment.free();
    kept = { grammar, text, fragment: grammar.substring(text) };
  }
  const { fragment } = kept;
  const found = fragment.completionParts(count + 1);
  const completions = found.slice(0, count);
  const index = chosen < completions.length ? chosen : 0;
  return {
    accepted: fragment.accepted,
    errors: fragment.errors,
    expected: fragment.expected,
    stack: fragment.stackScene(STACK_TOKENS),
    completions,
    hasMore: found.length > count,
    chosen: index,
    tree: completions.length > 0 ? fragment.tree(index, TREE_NODES) : undefined,
  };
}
