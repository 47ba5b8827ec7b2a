/** The automaton's panel: all of a small one, and of a large one the neighbourhood of one state. */

import { batch, computed, signal } from "@preact/signals";
import { LR_KINDS, type LrKind } from "parsescope";
import { useLayoutEffect, useMemo } from "preact/hooks";
import * as v from "valibot";
import { lrKind } from "../../state/input";
import { setting } from "../../state/setting";
import { position } from "../../state/timeline";
import { Canvas, Key } from "../../ui/Canvas";
import { Segments, Toggle } from "../../ui/controls";
import { formatCount } from "../../ui/format";
import { Query } from "../../worker/query";
import { isRefused, type Refused } from "../../worker/refusal";
import { CLASS_NAMES } from "../grammar/classes";
import { Panel } from "../Panel";
import { AutomatonDrawing } from "./AutomatonDrawing";
import { automatonExports } from "./exports";
import { layOutAutomaton } from "./layout";
import { chooseState, chosenState, lookup } from "./state";

const MOST_MERGED = 12;
const FIRST_PAGES = { sources: 0, targets: 0 };

/** Without a choice, predicted items are shown only where the whole automaton is. */
const closure = setting("closure", v.nullable(v.boolean()), null);
const paging = signal({ state: 0, pages: FIRST_PAGES });
const next = computed(
  () => position.value && lookup.value.moves.find(({ from }) => from === chosenState.value)?.to,
);

const query = new Query(
  () => {
    const state = chosenState.value;
    const pages = paging.value.state === state ? paging.value.pages : FIRST_PAGES;
    return { kind: lrKind.value, state, next: next.value, pages };
  },
  async (service, grammar, request) => service.lrAutomaton(grammar, request),
);

/** The states that are drawn, as text so that the same ones are not asked about twice. */
const drawn = signal("");

/** The LR(1) table may take long, or be too large, so it has a worker of its own. */
const mergedQuery = new Query(
  () => (lrKind.value === "lalr1" && drawn.value ? drawn.value.split(" ").map(Number) : undefined),
  async (service, grammar, states) => service.lrMerged(grammar, states),
);

type Answer = NonNullable<typeof query.answer.value>;

export function AutomatonView() {
  const answer = query.answer.value;
  const result = answer && !isRefused(answer.result) ? answer.result : undefined;
  const showsClosure = closure.value ?? !result?.around;
  const controls = (
    <>
      <Toggle
        label="Closure"
        hint="Show the items that each kernel predicts"
        checked={showsClosure}
        onChange={(checked) => {
          closure.value = checked;
        }}
      />
      <Segments
        label="Kind of table"
        value={lrKind.value}
        options={LR_KINDS.map((value) => ({ value, label: CLASS_NAMES[value] }))}
        onChange={(kind) =>
          show(kind, [kind, lrKind.value].includes("lr1") ? 0 : chosenState.value)
        }
      />
    </>
  );
  return (
    <Panel
      name="automaton"
      title="Automaton"
      lane={query.lane}
      controls={controls}
      exports={
        result &&
        answer &&
        (() => automatonExports(answer.language, answer.request.kind, Boolean(result.around)))
      }
    >
      {answer &&
        (isRefused(answer.result) ? (
          <p class="empty">{answer.result.refusal}</p>
        ) : (
          <Automaton answer={answer} result={answer.result} showsClosure={showsClosure} />
        ))}
    </Panel>
  );
}

function show(kind: LrKind, state: number): void {
  batch(() => {
    lrKind.value = kind;
    chooseState(state);
  });
}

interface AutomatonProps {
  answer: Answer;
  result: Exclude<Answer["result"], Refused>;
  showsClosure: boolean;
}

function Automaton({ answer: { language, request }, result, showsClosure }: AutomatonProps) {
  const { around, states, stateCount } = result;
  const { kind } = request;
  const numbers = states.map(({ number }) => number).join(" ");
  const layout = useMemo(
    () => layOutAutomaton(result, language, showsClosure),
    [language, kind, numbers, showsClosure],
  );
  useLayoutEffect(() => {
    drawn.value = numbers;
  }, [numbers]);
  const state = around?.centre ?? Math.min(chosenState.value, stateCount - 1);
  const box = layout.boxes.find(({ key }) => key === `state ${state}`);
  const mergers = kind === "lalr1" ? mergedQuery.answer.value : undefined;
  const merged = mergers?.language === language ? mergers.result : undefined;
  const remarks = (
    <p class="lr-remarks">
      <label>
        State{" "}
        <input
          type="number"
          min={0}
          max={stateCount - 1}
          value={Math.min(chosenState.value, stateCount - 1)}
          onInput={({ currentTarget }) => {
            if (currentTarget.value && currentTarget.validity.valid) {
              chooseState(currentTarget.valueAsNumber);
            }
          }}
        />
      </label>{" "}
      of {formatCount(stateCount)}
      {around && ", with its neighbours"}.{" "}
      {isRefused(merged) && "The LR(1) table is too large to say what it merges."}
      {merged && !isRefused(merged) && (
        <Related words="It merges the LR(1)" kind="lr1" states={merged.get(state)} />
      )}
      {result.mergedInto.length > 0 && (
        <Related words="It is merged into the LALR(1)" kind="lalr1" states={result.mergedInto} />
      )}
    </p>
  );
  const legend = (
    <>
      <Key kind="lr-shift">shift</Key>
      <Key kind="lr-goto">goto</Key>
      <Key kind="lr-conflict">conflict</Key>
      <Key kind="lr-now">this step</Key>
      {(kind === "lalr1" || kind === "lr1") && <li class="lr-lookaheads">lookaheads</li>}
    </>
  );
  return (
    <Canvas
      label={`${CLASS_NAMES[kind]} automaton`}
      size={layout}
      focus={
        box
          ? { x: box.x + box.width / 2, y: box.y + Math.min(box.height / 2, 100) }
          : { x: 0, y: 0 }
      }
      subject={kind + Boolean(around)}
      remarks={remarks}
      legend={legend}
    >
      <AutomatonDrawing
        layout={layout}
        language={language}
        merged={isRefused(merged) ? undefined : merged}
        onMore={(side) => {
          paging.value = { state, pages: { ...request.pages, [side]: request.pages[side] + 1 } };
        }}
      />
    </Canvas>
  );
}

interface RelatedProps {
  words: string;
  kind: LrKind;
  states: readonly number[] | undefined;
}

/** Links to states of another table. */
function Related({ words, kind, states }: RelatedProps) {
  if (!states) return null;
  const isAlone = kind === "lr1" && states.length === 1;
  return (
    <span>
      {isAlone ? "It is the LR(1)" : words} {states.length > 1 ? "states" : "state"}
      {states.slice(0, MOST_MERGED).map((state, place) => (
        <span key={state}>
          {place > 0 ? ", " : " "}
          <button type="button" class="link" onClick={() => show(kind, state)}>
            {state}
          </button>
        </span>
      ))}
      {states.length > MOST_MERGED && (
        <span title={states.join(", ")}> and {states.length - MOST_MERGED} more</span>
      )}
      .
    </span>
  );
}
