/** The workspace for LR parsing: automaton, table, conflicts and trace, all following GLR's steps. */

import { useLayoutEffect } from "preact/hooks";
import { OrPractice } from "../../practice/mode";
import { position } from "../../state/timeline";
import { glrEngine } from "../engines";
import { Timeline } from "../timeline/Timeline";
import { AutomatonView } from "./AutomatonView";
import { ConflictsView } from "./ConflictsView";
import { chooseState, lookup } from "./state";
import { TableView } from "./TableView";
import { TraceView } from "./TraceView";
import "./bottom-up.css";

export function Workspace() {
  return (
    <OrPractice offered={["lr-steps"]}>
      <Views />
    </OrPractice>
  );
}

function Views() {
  const at = position.value;
  const state = lookup.value.cells[0]?.row;
  useLayoutEffect(() => {
    if (at && state !== undefined) chooseState(state);
  }, [at, state]);
  return (
    <div class="workspace">
      <div class="views bottom-up-views">
        <AutomatonView />
        <TableView />
        <ConflictsView />
        <TraceView />
      </div>
      <Timeline engines={[glrEngine]} />
    </div>
  );
}
