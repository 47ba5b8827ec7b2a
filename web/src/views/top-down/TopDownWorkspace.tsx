/** The workspace for top-down parsing: by the LL(1) table, by backtracking, or following the cursor. */

import { computed } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { OrPractice, PracticeButton } from "../../practice/mode";
import { leader } from "../../state/input";
import { maximised } from "../../state/layout";
import { rest } from "../../state/timeline";
import { Segments } from "../../ui/controls";
import { classes } from "../../ui/format";
import { isRefused } from "../../worker/refusal";
import { MovesView } from "../cursor/MovesView";
import { OpenTreeView } from "../cursor/OpenTreeView";
import { cursorEngine, followed } from "../cursor/state";
import { canUndo, undoGrammar } from "../grammar/applied";
import { Timeline } from "../timeline/Timeline";
import { CellView } from "./CellView";
import { DetailView } from "./DetailView";
import { RemedyView } from "./RemedyView";
import { chosenCell, mode, recovery, traced, traceEngine } from "./state";
import { TableView } from "./TableView";
import { TraceView } from "./TraceView";
import { TreeView } from "./TreeView";
import "./top-down.css";

const mirror = computed(() => (mode.value === "cursor" ? followed : traced));

/** Why the chosen parser cannot take the grammar. One that is slow or has failed did take it. */
const refusal = computed(() => {
  const found = mirror.value.answer.value?.views.found;
  const isWell = mirror.value.lane.health.value.kind === "well";
  return isWell && isRefused(found) ? found.refusal : undefined;
});

/** The input's pane shows what this workspace's parser says, as long as that takes the grammar. */
const verdict = computed(() => {
  const answer = mirror.value.answer.value;
  const found = answer?.views.found;
  return answer && found && !isRefused(found) ? { ...answer, views: found } : undefined;
});

export function Workspace() {
  return (
    <OrPractice offered={["ll1-table", "ll1-steps"]}>
      <Views />
    </OrPractice>
  );
}

function Views() {
  const { lane } = mirror.value;
  const layout = refusal.value ? "declined" : mode.value === "cursor" ? "following" : "tracing";
  useLayoutEffect(() => {
    leader.value = layout === "declined" ? undefined : { answer: verdict, lane };
    return () => {
      leader.value = undefined;
    };
  }, [layout, lane]);
  return (
    <div class="workspace top-down">
      <Parsers />
      <div class={classes("views top-down-views", layout)}>
        {layout === "following" ? <OpenTreeView /> : <TableView />}
        {layout === "following" && <MovesView />}
        {layout === "tracing" && <TreeView />}
        {layout === "tracing" && <TraceView />}
        {refusal.value && <CellView />}
        {refusal.value && <RemedyView refusal={refusal.value} />}
        {layout === "tracing" && chosenCell.value ? <CellView isPassing /> : <DetailView />}
      </div>
      {layout !== "declined" && (
        <Timeline engines={[layout === "following" ? cursorEngine : traceEngine]} />
      )}
    </div>
  );
}

function Parsers() {
  return (
    <div class="parsers">
      <Segments<typeof mode.value>
        label="Parser"
        value={mode.value}
        options={[
          { value: "ll1", label: "Table-driven", hint: "One token of lookahead picks each rule" },
          { value: "backtrack", label: "Backtracking", hint: "Tries each rule in turn" },
          {
            value: "cursor",
            label: "Follow the cursor",
            hint: "Parses as you type, and shows what is missing",
          },
        ]}
        onChange={(value) => {
          rest();
          maximised.value = undefined;
          mode.value = value;
        }}
      />
      {mode.value === "ll1" && !refusal.value && (
        <>
          <span class="remark">After an error</span>
          <Segments<typeof recovery.value>
            label="After an error"
            value={recovery.value}
            options={[
              {
                value: "repair",
                label: "Repair",
                hint: "Insert, delete or replace one token, or else panic",
              },
              {
                value: "panic",
                label: "Panic",
                hint: "Discard tokens up to one in FIRST or FOLLOW",
              },
            ]}
            onChange={(value) => {
              recovery.value = value;
            }}
          />
        </>
      )}
      {canUndo.value && (
        <button type="button" class="button" onClick={undoGrammar}>
          Undo the transformation
        </button>
      )}
      <PracticeButton opens="ll1-table" />
    </div>
  );
}
