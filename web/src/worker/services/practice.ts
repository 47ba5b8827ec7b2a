/** The worker's side of Practice: the right answers, and what it takes to explain them. */

import type { Grammar, LrKind, Member } from "parsescope";
import { catchUp, type GrammarSource, openGrammar, type Update, windowTokens } from "../open";
import { isRefused } from "../refusal";
import { traceViews } from "./top-down";

function lowering<Result>(whole: Grammar, topDown: boolean, use: (grammar: Grammar) => Result) {
  if (!topDown) return use(whole);
  const grammar = whole.topDown();
  try {
    return use(grammar);
  } finally {
    grammar.free();
  }
}

export const practiceSets = (source: GrammarSource, topDown: boolean) =>
  lowering(openGrammar(source), topDown, (it) => it.numberedSets());

/** Why a member is in its set, or else why it is not. */
export const practiceReasons = (source: GrammarSource, topDown: boolean, member: Member) =>
  lowering(openGrammar(source), topDown, (it) => ({
    chain: it.reasons(member),
    absence: it.absence(member),
  }));

/** The LL(1) parser's steps from the start of the input. */
export function practiceLl1(update: Update) {
  const views = traceViews(update, { focus: 0, viewport: { from: 0, to: 0 } });
  if (isRefused(views)) return views;
  const { grammar } = catchUp({ open: undefined, edits: [] });
  return { scene: views.scene, sets: lowering(grammar, true, (it) => it.numberedSets()) };
}

/** The LR parser's steps from the start of the input, and the states that it passes through. */
export function practiceLr(update: Update, kind: LrKind) {
  const { grammar, doc } = catchUp(update);
  const scene = doc.stackScene(doc.around(0, windowTokens(doc)));
  const numbers = new Set(scene.nodes.map(({ state }) => state));
  return { kind, scene, states: grammar.automaton(kind).states([...numbers]) };
}
