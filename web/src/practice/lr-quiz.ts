/** The questions on an LR parser's steps, up to its first error or conflict. */

import type { Text } from "@codemirror/state";
import type { LrState, Phrase, StackScene } from "parsescope";
import { END, type Language } from "../state/language";
import { quote } from "../ui/format";
import { remainingInput, tracer } from "../views/bottom-up/trace";
import { CUT_SHORT, ENDINGS, INPUT_CHARACTERS, type Move, type Question, type Quiz } from "./quiz";

const MOST_ITEMS = 4;
const MOST_TOKENS = 12;
const KINDS = new Map([
  ["die", "error"],
  ["fork", "conflict"],
]);
/** Without a fork, only a grammar whose reductions can go round for ever comes to this. */
const MERGED =
  "This leads to a state that the parser has had on this token, where GLR would merge.";
const WINNERS = { shift: "the shift", reduce: "the reduction", neither: "neither" };

export function lrQuiz(
  language: Language,
  { scene, states }: { scene: StackScene; states: LrState[] },
  text: Text,
): Quiz {
  const moves: Move[] = [
    ...[...language.outline.rules.keys()].slice(1).map(
      (rule): Move => ({
        kind: "reduce",
        rule,
        label: `Reduce ${rule}: ${language.ruleText(rule)}`,
      }),
    ),
    { kind: "shift", label: "Shift" },
    { kind: "accept", label: "Accept" },
    { kind: "error", label: "Error" },
    { kind: "conflict", label: "Conflict" },
  ];
  const linesOf = tracer(scene, language);
  const questions: Question[] = [];
  for (const [index, { action, lookahead }] of scene.steps.entries()) {
    const [line] = linesOf(index);
    const kind = KINDS.get(action.kind) ?? action.kind;
    const rule = action.kind === "reduce" ? action.rule : undefined;
    const right = moves.find((it) => it.kind === kind && it.rule === rule);
    const state = states.find(({ number }) => number === line?.stack.at(-1)?.state);
    if (!line || !right || !state) continue;
    const stack = line.stack.flatMap(({ symbol, state }) => [symbol ?? [], state].flat());
    questions.push({
      stack: [...(line.isCut ? ["…"] : []), ...stack].join(" "),
      input: remainingInput(text, lookahead.span.from, INPUT_CHARACTERS),
      next: language.nameOf(lookahead),
      right,
      explain: (move) => ({ text: explain(language, state, lookahead, move) }),
    });
    const ending =
      action.kind === "reduce" && action.outcome !== "pushed" ? MERGED : ENDINGS.get(kind);
    if (ending) return { moves, questions, ending };
  }
  return { moves, questions, ending: CUT_SHORT };
}

/** What the state's items and its row of the table say of a move. */
function explain(language: Language, state: LrState, lookahead: Phrase, move: Move): string {
  const token = lookahead.symbol;
  const [here, next] = [`State ${state.number}`, quote(language.nameOf(lookahead))];
  if (token >= language.outline.symbols.length) {
    return `${next} is no token of the grammar, so no state has an action on it.`;
  }
  const listed = (items: LrState["items"]) =>
    items
      .slice(0, MOST_ITEMS)
      .map(({ rule, dot }) => quote(language.ruleText(rule, dot)))
      .join(", ") + (items.length > MOST_ITEMS ? " and more" : "");
  const kernel = `Its kernel is ${listed(state.items.slice(0, state.kernelCount))}.`;
  const settled = (rule: number | undefined) => {
    const it = state.settled.find((it) => it.token === token && (rule ?? it.rule) === it.rule);
    if (!it) return undefined;
    const choice = `shift ${next} or reduce ${quote(language.ruleText(it.rule))}`;
    return `${here} could ${choice}, and the grammar's declarations chose ${WINNERS[it.winner]}.`;
  };

  const target = state.transitions.find(([symbol]) => symbol === token)?.[1];
  const waiting = state.items.filter(({ rule, dot }) => language.rhs(rule)[dot] === token);
  const shifts = `In ${listed(waiting)} the dot is before ${next}, so state ${state.number} shifts it and goes to state ${target}.`;
  const complete = (rule: number) => quote(language.ruleText(rule, language.rhs(rule).length));
  const reduces = (rule: number) =>
    `${here} has the complete item ${complete(rule)}, and ${rule === 0 ? "accepts" : "reduces it"} on ${next}.`;
  const rules = state.reductions.filter(([, on]) => on.includes(token)).map(([rule]) => rule);
  const actions = [...(target === undefined ? [] : [shifts]), ...rules.map(reduces)];
  const isPossible = move.kind === "shift" ? target !== undefined : rules.includes(move.rule ?? 0);

  if (move.kind === "error" || move.kind === "conflict" || isPossible) {
    if (actions.length > 1) return `The cell has ${actions.length} actions. ${actions.join(" ")}`;
    const only = move.kind === "conflict" ? " The cell has no second action." : "";
    if (actions[0]) return actions[0] + only;
    return settled(undefined) ?? `${here} has no action on ${next}. ${kernel}`;
  }
  if (move.kind === "shift") {
    if (token === END) return "The input is used up, and `$` is never shifted.";
    return settled(undefined) ?? `${here} has no item with the dot before ${next}. ${kernel}`;
  }
  const rule = move.rule ?? 0;
  const isComplete = state.items.some(
    (it) => it.rule === rule && it.dot === language.rhs(rule).length,
  );
  if (!isComplete) return `${here} does not have the complete item ${complete(rule)}. ${kernel}`;
  const on = state.reductions.find(([it]) => it === rule)?.[1] ?? [];
  const when = on.length ? `only on ${quote(language.list(on, MOST_TOKENS))}` : "on no token";
  return (
    settled(rule) ??
    `${here} has ${complete(rule)}, but ${rule === 0 ? "accepts" : "reduces it"} ${when}, and next is ${next}.`
  );
}
