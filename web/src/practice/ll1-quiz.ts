/** The questions on the LL(1) parser's steps, up to its first error. */

import type { Text } from "@codemirror/state";
import type { NumberedSets, TopDownScene, TopDownStep } from "parsescope";
import { END, type Language } from "../state/language";
import { quote } from "../ui/format";
import { remainingInput } from "../views/bottom-up/trace";
import { stackText } from "../views/top-down/trace";
import type { Reason } from "./feedback";
import { CUT_SHORT, ENDINGS, INPUT_CHARACTERS, type Move, type Question, type Quiz } from "./quiz";
import { holds } from "./sheet";

const ERROR: Move = { kind: "error", label: "Error" };

export function ll1Quiz(
  language: Language,
  { scene, sets }: { scene: TopDownScene; sets: NumberedSets },
  text: Text,
): Quiz {
  const moves: Move[] = [
    ...[...language.outline.rules.keys()]
      .slice(1)
      .map(
        (rule): Move => ({ kind: "predict", rule, label: `Predict ${language.ruleText(rule)}` }),
      ),
    { kind: "match", label: "Match" },
    { kind: "accept", label: "Accept" },
    ERROR,
  ];
  const questions: Question[] = [];
  for (const step of scene.steps) {
    const { action } = step;
    const rule = action.kind === "predict" ? action.rule : undefined;
    const right = moves.find((it) => it.kind === action.kind && it.rule === rule) ?? ERROR;
    questions.push({
      stack: stackText(step, (it) => language.name(it)),
      input: remainingInput(text, step.lookahead.span.from, INPUT_CHARACTERS),
      next: language.nameOf(step.lookahead),
      right,
      // It is no error just because the right move can be made.
      explain: (move) => explain(language, sets, step, move === ERROR ? right : move),
    });
    const ending = ENDINGS.get(right.kind);
    if (ending) return { moves, questions, ending };
  }
  return { moves, questions, ending: CUT_SHORT };
}

function explain(language: Language, sets: NumberedSets, step: TopDownStep, move: Move): Reason {
  const { stack, lookahead } = step;
  const [symbol = END] = stack;
  const [top, next] = [quote(language.name(symbol)), quote(language.nameOf(lookahead))];
  const say = (text: string) => ({ text });
  if (lookahead.symbol >= language.outline.symbols.length) {
    return say(`${next} is no token of the grammar, so no move can take it.`);
  }
  if (symbol === END) {
    return lookahead.symbol === END
      ? say("The stack and the input are both used up: nothing is left to predict or to match.")
      : say(`The stack is used up, but ${next} is still to come.`);
  }
  if (move.kind === "accept")
    return say(`The stack must be used up first, and it still has ${top}.`);
  if (language.isTerminal(symbol)) {
    if (move.kind === "predict") return say(`${top} is on top, and a token has no rules.`);
    return symbol === lookahead.symbol
      ? say(`${top} is on top and comes next too, so the two cancel out.`)
      : say(`${top} is on top, but next is ${next}.`);
  }
  if (move.kind === "match") {
    return say(`Only a token can be matched, and the nonterminal ${top} is on top.`);
  }
  if (move.rule === undefined) return say(`The table has no rule for ${top} on ${next}.`);
  const lhs = language.lhs(move.rule);
  if (lhs !== symbol) {
    return say(`That rule is for ${quote(language.name(lhs))}, but ${top} is on top.`);
  }
  const member = { set: "director", owner: move.rule, token: lookahead.symbol } as const;
  const has = holds(sets, member) ? "has" : "does not have";
  const cell = `For ${top} on ${next}, the table ${has} ${quote(language.ruleText(move.rule))}.`;
  return { text: cell, member };
}
