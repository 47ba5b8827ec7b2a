/** When each node of the dag came to be, on either engine's timeline. */

import type { DagNode, DagScene, EarleyScene, Span, StackScene } from "parsescope";
import type { Language } from "../../state/language";

/** A step that recognised a symbol over a stretch of text. */
interface Event {
  step: number;
  rule: number | undefined;
  /** Where the last symbol of the rule starts, which tells apart two readings by one rule. */
  split: number | undefined;
}

/** What an engine recognised, and when. */
export interface History {
  events: Map<string, Event[]>;
  /** By step, how much text had been consumed. */
  offsets: number[];
}

const keyOf = (symbol: number, { from, to }: Span) => `${symbol} ${from} ${to}`;

function record(history: History, key: string, event: Event): void {
  history.events.set(key, [...(history.events.get(key) ?? []), event]);
}

export function glrHistory({ steps, edges, columns }: StackScene): History {
  const offsets = steps.map(({ column }) => columns[column]?.shifted?.span.to ?? 0);
  const history: History = { events: new Map(), offsets };
  steps.forEach(({ action }, step) => {
    const label = action.kind === "reduce" && edges[action.edge]?.label;
    if (action.kind !== "reduce" || !label) return;
    const split = edges[action.path[0] ?? -1]?.label.span.from;
    record(history, keyOf(label.symbol, label.span), { step, rule: action.rule, split });
  });
  return history;
}

export function earleyHistory({ lists, items }: EarleyScene, language: Language): History {
  const history: History = { events: new Map(), offsets: [] };
  for (const { first, end, scanned } of lists) {
    items.slice(first, end).forEach(({ rule, dot, span, pruned }, i) => {
      history.offsets.push(scanned?.span.to ?? 0);
      if (pruned || dot < language.rhs(rule).length) return;
      record(history, keyOf(language.lhs(rule), span), { step: first + i, rule, split: undefined });
    });
  }
  return history;
}

/**
 * By node, the step that built it. What no step of the window names is there once its text has
 * been consumed and its kids are built.
 */
export function builtAt({ nodes }: DagScene, { events, offsets }: History): number[] {
  const byText = ({ phrase }: DagNode) => {
    const step = offsets.findIndex((offset) => offset >= phrase.span.to);
    return step < 0 ? offsets.length - 1 : step;
  };
  const steps = nodes.map((node) => {
    const { shape, phrase, kids } = node;
    if (shape.kind !== "production") return byText(node);
    const all = events.get(keyOf(phrase.symbol, phrase.span)) ?? [];
    const byRule = all.filter(({ rule }) => rule === shape.rule);
    const lastKid = nodes[kids.at(-1) ?? -1]?.phrase.span.from;
    return (
      (byRule.find(({ split }) => split === lastKid) ?? byRule[0] ?? all[0])?.step ?? byText(node)
    );
  });
  // A choice point appears with its second reading.
  return nodes.map(({ shape, kids }, index) => {
    const readings = shape.kind === "choice" ? kids.map((kid) => steps[kid] ?? 0) : [];
    return readings.sort((a, b) => a - b)[1] ?? steps[index] ?? 0;
  });
}
