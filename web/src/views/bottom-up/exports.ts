/** The automaton, the table and the trace, for export. */

import type { LrKind, LrState } from "parsescope";
import { askOnce } from "../../export/ask";
import { CANVAS, type Graph, type Subject, WINDOWED } from "../../export/subject";
import { glr } from "../../state/input";
import type { Language } from "../../state/language";
import { glrEngine } from "../engines";
import { CLASS_NAMES } from "../grammar/classes";
import { entriesOf } from "./entries";
import { remainingInput, tracer } from "./trace";

/** Of the input that remains, a line of a trace has at most so many characters. */
const INPUT_CHARACTERS = 200;

export function automatonExports(language: Language, kind: LrKind, isPart: boolean): Subject[] {
  return [
    {
      title: `${CLASS_NAMES[kind]} automaton`,
      remark: isPart && "The pictures have the states in view, and DOT has them all.",
      picture: CANVAS,
      graph: async () =>
        graphOf(await askOnce((it) => it.allLrStates(language.grammar, kind, true)), language),
    },
  ];
}

function graphOf(states: LrState[], language: Language): Graph {
  return {
    flow: "right",
    nodes: states.map(({ number, items, conflicts }) => ({
      id: number,
      shape: "box",
      tone: conflicts.length > 0 ? "choice" : undefined,
      lines: [
        conflicts.length > 0 ? `${number} (conflict)` : `${number}`,
        ...items.map(
          ({ rule, dot, lookaheads }) =>
            language.ruleText(rule, dot) + (lookaheads ? `  ${language.setText(lookaheads)}` : ""),
        ),
      ],
    })),
    edges: states.flatMap(({ number, transitions }) =>
      transitions.map(([symbol, to]) => ({
        from: number,
        to,
        arrow: "forward",
        label: language.name(symbol),
        tone: language.isTerminal(symbol) ? "shift" : "reduce",
      })),
    ),
  };
}

export function tableExports(language: Language, kind: LrKind): Subject[] {
  const symbols = [...language.terminals, ...language.nonterminals];
  async function table() {
    const states = await askOnce((it) => it.allLrStates(language.grammar, kind, false));
    const cell = (state: LrState, symbol: number) =>
      entriesOf(language, state, symbol)
        .map(({ text }) => text)
        .join("/");
    return {
      head: ["State", ...symbols.map((it) => language.name(it))],
      rows: states.map((state) => [`${state.number}`, ...symbols.map((it) => cell(state, it))]),
    };
  }
  const rules = () => ({
    head: ["Number", "Rule"],
    rows: language.outline.rules.map((_, rule) => [`${rule}`, language.ruleText(rule)]),
  });
  return [
    { title: `${CLASS_NAMES[kind]} table`, table },
    { title: "Numbered rules", table: rules },
  ];
}

export function traceExports(): Subject[] {
  const answer = glr.answer.peek();
  if (!answer) return [];
  const { stack: scene } = answer.views;
  const { moreBefore, moreAfter } = glrEngine.track.peek();
  const table = () => ({
    head: ["Stack", "Input", "Action"],
    rows: [...scene.steps.keys()]
      .flatMap(tracer(scene, answer.language, scene.edges.length + 1))
      .map(({ step, stack, isCut, action }) => [
        (isCut ? "… " : "") +
          stack.flatMap(({ symbol, state }) => [symbol ?? [], state].flat()).join(" "),
        remainingInput(answer.text, scene.steps[step]?.lookahead.span.from ?? 0, INPUT_CHARACTERS),
        action,
      ]),
  });
  return [{ title: "Shift/reduce trace", remark: (moreBefore || moreAfter) && WINDOWED, table }];
}
