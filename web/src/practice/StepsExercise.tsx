/** The exercises in which the student is the parser, and makes one move after another. */

import { batch, computed } from "@preact/signals";
import { LR_KINDS } from "parsescope";
import { lrKind, mirrorInput } from "../state/input";
import type { Language } from "../state/language";
import { Segments } from "../ui/controls";
import { classes, counted, quote } from "../ui/format";
import { useReveal } from "../ui/reveal";
import { TraceTable } from "../ui/TraceTable";
import { TableView as LrTable } from "../views/bottom-up/TableView";
import { CLASS_NAMES } from "../views/grammar/classes";
import { Panel } from "../views/Panel";
import { loweredMirror } from "../views/top-down/lowered";
import { TableView as Ll1Table } from "../views/top-down/TableView";
import type { Lane } from "../worker/lane";
import { isRefused, type Refused } from "../worker/refusal";
import { FeedbackView } from "./FeedbackView";
import { ll1Quiz } from "./ll1-quiz";
import { lrQuiz } from "./lr-quiz";
import { progress, restart, setProgress } from "./progress";
import type { Move, Quiz } from "./quiz";
import { feedback } from "./state";

const METHODS = {
  ll1: [
    "The top of the stack is on the left. If it is a nonterminal, the table says which rule to predict for the next token.",
    "If it is a token, it must match the next one. The parser accepts when the stack and the input are both down to `$`.",
  ],
  lr: [
    "The top of the stack is on the right. Look up its state and the next token in the table: `s` shifts, `r` reduces by the rule of that number, and `acc` accepts.",
    "An empty cell is an error, and one with two actions is a conflict.",
  ],
};

const ll1 = loweredMirror(
  () => ({ engine: "ll1", recovery: "panic" }),
  [],
  async (service, update) => service.practiceLl1(update),
);
const lr = mirrorInput(
  () => ({ engine: "glr", table: lrKind.value }),
  [],
  (service, update) => service.practiceLr(update, lrKind.peek()),
);

type Posed = (Quiz & { language: Language }) | Refused | undefined;

const ll1Posed = computed((): Posed => {
  if (!ll1.answer.value) return undefined;
  const { views, text } = ll1.answer.value;
  const { found, lowered } = views;
  return isRefused(found) ? found : { ...ll1Quiz(lowered, found, text), language: lowered };
});

const lrPosed = computed((): Posed => {
  if (!lr.answer.value) return undefined;
  const { views, language, text } = lr.answer.value;
  return { ...lrQuiz(language, views, text), language };
});

export function Ll1Steps() {
  return (
    <>
      <Steps posed={ll1Posed.value} lane={ll1.lane} />
      <FeedbackView lane={ll1.lane} method={METHODS.ll1} />
      <Ll1Table isGiven />
    </>
  );
}

export function LrSteps() {
  return (
    <>
      <Steps posed={lrPosed.value} lane={lr.lane} />
      <FeedbackView lane={lr.lane} method={METHODS.lr} />
      <LrTable isGiven />
    </>
  );
}

export function LrKinds() {
  return (
    <Segments
      label="Kind of table"
      value={lrKind.value}
      options={LR_KINDS.map((value) => ({ value, label: CLASS_NAMES[value] }))}
      onChange={(kind) => {
        lrKind.value = kind;
      }}
    />
  );
}

function Steps({ posed, lane }: { posed: Posed; lane: Lane }) {
  const controls = (
    <button type="button" class="link" onClick={restart}>
      Start again
    </button>
  );
  return (
    <Panel name="exercise" title="Your trace" lane={lane} controls={controls}>
      {posed &&
        (isRefused(posed) ? (
          <p class="empty">{posed.refusal} Leave practice to see what can be done about it.</p>
        ) : (
          <Trace quiz={posed} />
        ))}
    </Panel>
  );
}

function Trace({ quiz }: { quiz: Quiz & { language: Language } }) {
  const { moves, questions, ending, language } = quiz;
  const { done, unaided, tried } = progress.value;
  const question = questions[done];
  const box = useReveal<HTMLDivElement>("tbody tr:last-child", [done]);

  /** Without a move, the right one is shown. */
  const answer = (move?: Move) =>
    batch(() => {
      if (!question) return;
      const made = move ?? question.right;
      const [reason, label] = [question.explain(made), quote(made.label)];
      if (made !== question.right) {
        setProgress({ done, unaided, tried: [...new Set(tried).add(made.label)] });
        feedback.value = { outcome: "wrong", title: `Not ${label}.`, ...reason, language };
        return;
      }
      const isUnaided = move !== undefined && tried.length === 0;
      setProgress({ done: done + 1, unaided: unaided + Number(isUnaided), tried: [] });
      const title = move ? `${label} is right.` : `The step was ${label}.`;
      // A chain of rules for each right answer would only slow the student down.
      const said = move ? { text: reason.text } : reason;
      feedback.value = { outcome: move ? "right" : "shown", title, ...said, language };
    });

  const group = (label: string, own: Move[], name?: string) => (
    <fieldset class={classes("picks", name)} aria-label={label}>
      {own.map((move, index) => (
        <button
          key={index}
          type="button"
          class={classes("pick move", tried.includes(move.label) && "blamed")}
          aria-disabled={!question}
          onClick={() => answer(move)}
        >
          {move.label}
        </button>
      ))}
    </fieldset>
  );
  return (
    <div class="column">
      <TraceTable class="step-sheet" box={box}>
        {questions.slice(0, done + 1).map(({ stack, input, right }, index) => (
          <tr key={index} class={classes(index === done && "now")}>
            <td>{stack}</td>
            <td>{input}</td>
            <td>{index < done ? right.label : "?"}</td>
          </tr>
        ))}
      </TraceTable>
      <div class="chooser">
        <p aria-live="polite">
          {question ? (
            <>
              The next token is <code>{question.next}</code>. What does the parser do?
              <span class="unseen">
                The stack is {question.stack}, and the input {question.input}.
              </span>
            </>
          ) : (
            `${ending} You found ${unaided} of ${counted(done, "step")} at the first try.`
          )}
        </p>
        {group(
          "Moves by a rule",
          moves.filter(({ rule }) => rule !== undefined),
          "many",
        )}
        {group(
          "Other moves",
          moves.filter(({ rule }) => rule === undefined),
        )}
        <button type="button" class="button" aria-disabled={!question} onClick={() => answer()}>
          Show this step
        </button>
      </div>
    </div>
  );
}
