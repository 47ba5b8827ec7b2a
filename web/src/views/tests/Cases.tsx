/** Inputs with what is expected of them, run again on each change of the grammar. */

import { signal } from "@preact/signals";
import * as v from "valibot";
import { noteEdit } from "../../app/work";
import {
  type Case,
  caseSchema,
  describeExpectation,
  EXPECTATIONS,
  type Outcome,
  writeCase,
} from "../../cases/case";
import { retypeInput } from "../../editors/input";
import { glr, inputText } from "../../state/input";
import { openWorkspace } from "../../state/layout";
import { setting } from "../../state/setting";
import { download } from "../../ui/download";
import { classes } from "../../ui/format";
import { Icon, IconButton } from "../../ui/Icon";
import { Prose } from "../../ui/Prose";
import { Scrolling } from "../../ui/Scrolling";
import { Query } from "../../worker/query";
import { Panel } from "../Panel";

const cases = setting("tests", v.array(caseSchema), []);
/** The test that was removed last, which can be put back. */
const removed = signal<{ from: Case[]; to: Case[] } | undefined>(undefined);

const query = new Query(
  () => cases.value,
  (service, grammar, all) => service.runCases(grammar, all),
);

function edit(all: Case[]): void {
  cases.value = all;
  noteEdit();
}

function add(input: string, expect: string): void {
  edit([...cases.value, { input, expect }]);
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(".cases li:last-child textarea")?.focus(),
  );
}

export function Cases() {
  const [all, answer, undo] = [cases.value, query.answer.value, removed.value];
  // While an input is typed its old outcome stays, but none may slip to another row.
  const outcomes = answer?.result.length === all.length ? answer.result : undefined;
  const passed = outcomes?.filter((outcome) => outcome.passed).length;
  const tally = all.length > 0 && passed !== undefined && (
    <p class={classes("tally", passed === all.length ? "passed" : "failed")} aria-live="polite">
      {passed} of {all.length} pass
    </p>
  );
  const addPresent = () => {
    const isRejected = glr.answer.peek()?.views.accepted === false;
    add(inputText.peek().toString(), isRejected ? "rejected" : "accepted");
  };
  return (
    <Panel name="tests" title="Tests" lane={query.lane} controls={tally}>
      <Scrolling>
        {all.length === 0 && (
          <p class="lead-in">
            List inputs that the grammar must accept, reject, or read in only one way. They run
            again whenever the grammar changes, and <b>Share</b> puts them in the link.
          </p>
        )}
        <ol class="cases">
          {all.map((each, index) => (
            <Row key={index} index={index} each={each} outcome={outcomes?.[index]} />
          ))}
        </ol>
        <p class="case-actions">
          <button type="button" class="button" onClick={() => add("", "accepted")}>
            <Icon name="plus" />
            New test
          </button>
          <button type="button" class="button" onClick={addPresent}>
            Add the present input
          </button>
          {undo?.to === all && (
            <button type="button" class="link" onClick={() => edit(undo.from)}>
              Undo the removal
            </button>
          )}
          {all.length > 0 && (
            <button
              type="button"
              class="link"
              title="For parsescope test, on the command line"
              onClick={() => download("grammar.tests", `${all.map(writeCase).join("\n")}\n`)}
            >
              Download
            </button>
          )}
        </p>
      </Scrolling>
    </Panel>
  );
}

interface RowProps {
  index: number;
  each: Case;
  outcome: Outcome | undefined;
}

function Row({ index, each, outcome }: RowProps) {
  const change = (parts: Partial<Case>) => edit(cases.value.with(index, { ...each, ...parts }));
  const remove = () => {
    removed.value = { from: cases.value, to: cases.value.toSpliced(index, 1) };
    edit(removed.value.to);
  };
  const watch = () => {
    retypeInput(each.input);
    openWorkspace("parse");
  };
  return (
    <li class={classes(outcome && (outcome.passed ? "passed" : "failed"))}>
      {outcome && <Icon name={outcome.passed ? "check" : "cross"} />}
      <textarea
        aria-label={`Text of test ${index + 1}`}
        placeholder="ε"
        rows={1}
        spellcheck={false}
        autocapitalize="off"
        value={each.input}
        onInput={({ currentTarget }) => change({ input: currentTarget.value })}
      />
      <select
        aria-label={`What test ${index + 1} expects`}
        value={each.expect}
        onChange={({ currentTarget }) => change({ expect: currentTarget.value })}
      >
        {[...new Set([...EXPECTATIONS, each.expect])].map((expect) => (
          <option key={expect} value={expect}>
            {describeExpectation(expect)}
          </option>
        ))}
      </select>
      <IconButton icon="minus" label={`Remove test ${index + 1}`} onClick={remove} />
      <p class="remark">
        {outcome && (
          <>
            <b>{outcome.passed ? "Passes." : "Fails."}</b> <Prose text={outcome.found} />{" "}
          </>
        )}
        <button type="button" class="link" onClick={watch}>
          Watch it parse
        </button>
      </p>
    </li>
  );
}
