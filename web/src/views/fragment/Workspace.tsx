/** The workspace for substring parsing: a fragment's stack graph and completions, or an edit. */

import { useEffect } from "preact/hooks";
import { comparesReparsing } from "../../state/input";
import { rest } from "../../state/timeline";
import { Segments } from "../../ui/controls";
import { classes } from "../../ui/format";
import { Icon } from "../../ui/Icon";
import { Prose } from "../../ui/Prose";
import { Anchors } from "../../worker/anchors";
import { Panel } from "../Panel";
import { stackExports } from "../stack/exports";
import { StackGraph } from "../stack/StackDrawing";
import { Timeline } from "../timeline/Timeline";
import { CompletionsView, completionExports } from "./Completions";
import { Reparsing } from "./Reparsing";
import { followSelection, fragment, setFragment, substringEngine, text } from "./state";
import "./fragment.css";

/** A fragment is typed at its end, so its offsets are names enough. */
const anchors = new Anchors();

export function Workspace() {
  const reparses = comparesReparsing.value;
  return (
    <div class="workspace">
      <div class="panel fragment-bar">
        <Segments
          label="What the substring parser is used for"
          value={reparses}
          options={[
            { value: false, label: "Complete a fragment" },
            { value: true, label: "Reparse an edit" },
          ]}
          onChange={(value) => {
            rest();
            comparesReparsing.value = value;
          }}
        />
        {reparses ? <p>Edit the input, and both strategies reparse it.</p> : <FragmentField />}
      </div>
      {reparses ? <Reparsing /> : <Completing />}
    </div>
  );
}

function FragmentField() {
  useEffect(followSelection, []);
  const result = fragment.answer.value?.result;
  return (
    <>
      <textarea
        aria-label="Fragment"
        placeholder="Type any part of a sentence, or select part of the input"
        rows={1}
        spellcheck={false}
        autocapitalize="off"
        value={text.value}
        onInput={({ currentTarget }) => setFragment(currentTarget.value)}
      />
      {result && (
        <p class={classes("verdict", result.accepted ? "accepted" : "rejected")} aria-live="polite">
          <Icon name={result.accepted ? "check" : "cross"} />
          {result.accepted ? "Part of a sentence" : "Part of no sentence"}
        </p>
      )}
    </>
  );
}

function Completing() {
  const answer = fragment.answer.value;
  const error = answer?.result.errors[0];
  return (
    <>
      <div class="views fragment-views">
        <Panel
          name="stack"
          title="Graph-structured stack"
          engine="substring"
          lane={fragment.lane}
          exports={
            answer && (() => stackExports(answer.result.stack, answer.language, substringEngine))
          }
        >
          {answer && (
            <StackGraph
              scene={answer.result.stack}
              language={answer.language}
              anchors={anchors}
              expected={answer.result.expected}
              engine={substringEngine}
            />
          )}
        </Panel>
        <Panel
          name="completions"
          title="Completions"
          lane={fragment.lane}
          exports={answer && (() => completionExports(answer))}
        >
          {answer &&
            (error ? (
              <p class="empty">
                <Prose text={error.message} />
              </p>
            ) : (
              <CompletionsView answer={answer} />
            ))}
        </Panel>
      </div>
      <Timeline engines={[substringEngine]} />
    </>
  );
}
