/** Why a cell has a conflict: its cause in words, a derivation for each action, and an input to try. */

import type { Text } from "@codemirror/state";
import { effect, signal, untracked } from "@preact/signals";
import type { Counterexample as Example, LrKind, Side } from "parsescope";
import { retypeInput } from "../../editors/input";
import { focus, glr, inputText, replayEdit } from "../../state/input";
import { END, type Language } from "../../state/language";
import { goToStep } from "../../state/timeline";
import { quote } from "../../ui/format";
import { Prose } from "../../ui/Prose";
import type { Cell } from "../../worker/services/bottom-up";
import { glrEngine } from "../engines";
import { CLASS_NAMES } from "../grammar/classes";
import { Derivation } from "./Derivation";

interface ExampleProps {
  example: Example;
  cell: Cell;
  kind: LrKind;
  language: Language;
}

/** The fork that the timeline goes to as soon as its input has been parsed. */
const awaited = signal<{ text: Text; state: number; offset: number } | undefined>(undefined);

effect(() => {
  const fork = awaited.value;
  const answer = fork && glr.answer.value;
  if (!fork || !answer) return;
  if (inputText.value !== fork.text) awaited.value = undefined;
  if (answer.text !== fork.text) return;
  const { steps, nodes } = answer.views.stack;
  const step = steps.findIndex(
    ({ action, lookahead }) =>
      action.kind === "fork" &&
      nodes[action.node]?.state === fork.state &&
      lookahead.span.from >= fork.offset,
  );
  awaited.value = undefined;
  if (step >= 0) untracked(() => goToStep(step, glrEngine.name));
});

function tryOut({ sentence, offset = 0 }: Side, state: number): void {
  replayEdit.value = false;
  retypeInput(sentence.text ?? "");
  focus.value = offset;
  awaited.value = { text: inputText.peek(), state, offset };
}

export function Counterexample({ example, cell, kind, language }: ExampleProps) {
  const isOne = example.cause === "ambiguity";
  const button = (side: Side) =>
    side.hasToken && (
      <button
        type="button"
        class="button"
        disabled={side.sentence.text === undefined}
        title={side.sentence.text ?? "No text is read as these tokens"}
        onClick={() => tryOut(side, cell.row)}
      >
        Load as input
      </button>
    );
  const [title, words] = explain(example, cell, kind, language);
  return (
    <>
      <p class="cause">
        <b>{title}</b> <Prose text={words} /> {isOne && button(example.sides[0])}
      </p>
      <div class="sides">
        {example.sides.map((side, place) => (
          <figure key={place}>
            <figcaption>
              <Action side={side} token={cell.column} language={language} />{" "}
              {!isOne && button(side)}
            </figcaption>
            <Derivation side={side} language={language} />
          </figure>
        ))}
      </div>
    </>
  );
}

function Action({ side, token, language }: { side: Side; token: number; language: Language }) {
  const { rule, dot } = side.item;
  if (dot < language.rhs(rule).length) {
    return (
      <span>
        <b class="shifts">Shift</b> <code>{language.name(token)}</code>
      </span>
    );
  }
  return (
    <span>
      <b class="reduces">{rule === 0 ? "Accept" : "Reduce"}</b>{" "}
      {rule > 0 && <code>{language.ruleText(rule)}</code>}
    </span>
  );
}

function explain(
  { cause, sides }: Example,
  cell: Cell,
  kind: LrKind,
  language: Language,
): [string, string] {
  const token = cell.column === END ? "the end of the input" : quote(language.name(cell.column));
  switch (cause) {
    case "ambiguity":
      return ["The grammar is ambiguous.", "The same symbols have two trees, one for each action."];
    case "lookahead":
      return [
        "One token of lookahead is too little.",
        `Both forms agree up to ${token}, and each needs another action, so LR(1) has this conflict too. A bounded search found no form with two trees.`,
      ];
    case "merging":
      return [
        kind === "lalr1" ? "Only LALR merging causes this." : "Only merged states cause this.",
        `Before ${token}, each reduction is right after another prefix. Canonical LR(1) keeps those apart, and has no conflict here.`,
      ];
    case "approximation": {
      const rule = sides.find((side) => !side.hasToken)?.item.rule ?? 0;
      const habit =
        kind === "lr0"
          ? "It reduces whatever comes next"
          : `It reduces on all of ${quote(`FOLLOW(${language.name(language.lhs(rule))})`)}`;
      return [
        `${CLASS_NAMES[kind]} is too coarse.`,
        `${habit}, but in this state ${token} never follows ${quote(language.ruleText(rule))}. LALR(1) has no conflict here.`,
      ];
    }
  }
}
