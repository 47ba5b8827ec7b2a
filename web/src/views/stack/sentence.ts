/** One plain sentence for each step of the GLR parser. Backticks mark the grammar's own words. */

import { type Action, type Phrase, type Refusal, type StackScene, UNKNOWN_STATE } from "parsescope";
import { END, type Language } from "../../state/language";
import type { Target } from "../../state/pointer";
import { alternatives, counted, quote, shorten } from "../../ui/format";

const REASONS: Record<Refusal, string> = {
  changed: "the edit changed it",
  otherState: "the parser is now in another state than the one it was built on",
  rightContext: "the token that follows it has changed",
  nonDeterministic: "it was built while several parsers were alive",
  severalParsers: "several parsers are alive, and they shift only tokens",
};

export function glrSentence(
  scene: StackScene,
  index: number,
  language: Language,
  expected: readonly number[],
): string {
  const step = scene.steps[index];
  if (!step) return "";
  const { action, lookahead } = step;
  const next =
    lookahead.symbol === END ? "the end of the input" : quote(language.nameOf(lookahead));
  const on = lookahead.symbol === END ? "At the end of the input" : `On ${next}`;
  const stateOf = (node: number | undefined) => scene.nodes[node ?? -1]?.state;
  const rule = (id: number) => quote(language.ruleText(id));
  const subtree = (phrase: Phrase | undefined) =>
    phrase
      ? `${quote(language.nameOf(phrase))} over ${quote(shorten(phrase.text, 28) || "ε")}`
      : "";

  function reduce({ rule: id, node, path, edge, outcome }: Action & { kind: "reduce" }) {
    const made = scene.edges[edge];
    const start = `${on}, state ${stateOf(node)} reduces ${rule(id)}`;
    const lhs = quote(language.name(language.lhs(id)));
    if (outcome === "reading") {
      return `${start}, and finds ${lhs} already there over the same text: another reading, so a choice point.`;
    }
    const pops = path.length === 0 ? "pops nothing" : `pops back to state ${stateOf(made?.bottom)}`;
    const result = `${start}: it ${pops}, and ${lhs} leads to state ${stateOf(made?.top)}`;
    return outcome === "merged"
      ? `${result}, which is already there, so two stacks merge.`
      : `${result}.`;
  }

  function runOff({ rule: id, node, path, edges }: Action & { kind: "runOff" }) {
    const missing = language.rhs(id).slice(0, language.rhs(id).length - path.length);
    const lhs = quote(language.name(language.lhs(id)));
    const how =
      missing.length > 0
        ? `takes ${quote(language.list(missing, 6))} to lie before the fragment`
        : "empties its stack";
    const then =
      edges.length > 0
        ? `${counted(edges.length, "parser")} ${edges.length > 1 ? "go" : "goes"} on, wherever ${lhs} can lead`
        : `Parsers have started from ${lhs} already`;
    return `${on}, state ${stateOf(node)} reduces ${rule(id)}, and ${how}. ${then}.`;
  }

  function shift(edges: readonly number[]) {
    if (stateOf(scene.edges[edges[0] ?? 0]?.bottom) === UNKNOWN_STATE) {
      return `A parser starts in every state that ${next} leads to: ${counted(edges.length, "parser")}.`;
    }
    const tops = [...new Set(edges.map((edge) => scene.edges[edge]?.top))];
    const states = `${tops.length > 1 ? "states" : "state"} ${alternatives(
      tops.map((top) => `${stateOf(top)}`),
      "and",
    )}`;
    if (edges.length === 1) {
      return `State ${stateOf(scene.edges[edges[0] ?? 0]?.bottom)} shifts ${next} and goes to ${states}.`;
    }
    const outcome =
      tops.length === 1 ? "merge in" : tops.length < edges.length ? "some merge, in" : "go to";
    return `${edges.length} stacks shift ${next} together, and ${outcome} ${states}.`;
  }

  switch (action.kind) {
    case "start":
      if (stateOf(0) === UNKNOWN_STATE)
        return "Nothing is known of what comes before the fragment.";
      if (scene.stream.length > 0) {
        return "After an edit, the parser reads a stream of old subtrees and new tokens.";
      }
      return scene.columns[0]?.shifted
        ? `This is the stack that the text so far has left, with ${next} to come.`
        : `The parser starts in state 0, looking at ${next}.`;
    case "fork": {
      const shifts = action.shift ? [lookahead.symbol === END ? "accept" : "shift"] : [];
      const choices = [...shifts, ...action.reductions.map((id) => `reduce ${rule(id)}`)];
      return `${on}, state ${stateOf(action.node)} can ${alternatives(choices, "or")}, so the stack forks.`;
    }
    case "reduce":
      return reduce(action);
    case "runOff":
      return runOff(action);
    case "shift":
      return shift(action.edges);
    case "reuse":
      return `The old ${subtree(scene.stream[action.item]?.phrase)} is unchanged and fits here, so it is shifted whole.`;
    case "breakDown":
      return `The old ${subtree(scene.stream[action.item]?.phrase)} is broken down, because ${REASONS[action.reason]}.`;
    case "die":
      return `${on}, state ${stateOf(action.node)} can neither shift nor reduce, so its stack dies.`;
    case "accept":
      return `${on}, state ${stateOf(action.node)} accepts: the whole text derives from ${quote(language.name(language.outline.start))}.`;
    case "reject":
      return `No stack can go on with ${next}. ${language.couldCome(expected)}`;
  }
}

/** The rule and the text that a step is about. */
export function glrTarget(scene: StackScene, index: number): Target | undefined {
  const step = scene.steps[index];
  if (!step) return undefined;
  const { action } = step;
  switch (action.kind) {
    case "reduce":
      return { ...scene.edges[action.edge]?.label, rule: action.rule };
    case "runOff":
      return { rule: action.rule };
    case "shift":
      return scene.columns[step.column]?.shifted;
    case "reuse":
    case "breakDown":
      return scene.stream[action.item]?.phrase;
    default:
      return { span: step.lookahead.span };
  }
}
