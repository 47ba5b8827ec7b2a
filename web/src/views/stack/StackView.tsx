/** The stack graph's panel. When it replays an edit, the stream of subtrees stands beside it. */

import { glr, replayEdit } from "../../state/input";
import { showPopped } from "../../state/layout";
import { rest, stepped } from "../../state/timeline";
import { Segments, Toggle } from "../../ui/controls";
import { glrEngine } from "../engines";
import { Panel } from "../Panel";
import { StackDrawing } from "./StackDrawing";
import { Stream } from "./Stream";

export function StackView() {
  const answer = glr.answer.value;
  const edited = answer?.views.edited ?? false;
  const editHint = edited
    ? "Replay the last edit as it ran"
    : "Edit the input, then replay it here";
  const controls = (
    <>
      <Toggle
        label="Popped"
        hint="Keep the states that have been popped"
        checked={showPopped.value}
        onChange={(checked) => {
          showPopped.value = checked;
        }}
      />
      <Segments
        label="What the timeline replays"
        value={edited && replayEdit.value}
        options={[
          { value: false, label: "Whole parse" },
          { value: true, label: "Last edit", disabled: !edited, hint: editHint },
        ]}
        onChange={(value) => {
          rest();
          stepped.value = "glr";
          replayEdit.value = value;
        }}
      />
    </>
  );
  return (
    <Panel
      name="stack"
      title="Graph-structured stack"
      engine="glr"
      lane={glr.lane}
      exports={
        answer &&
        (async () =>
          (await import("./exports")).stackExports(answer.views.stack, answer.language, glrEngine))
      }
      controls={controls}
    >
      {answer && (
        <>
          <StackDrawing answer={answer} />
          {answer.views.replaysEdit && <Stream answer={answer} />}
        </>
      )}
    </Panel>
  );
}
