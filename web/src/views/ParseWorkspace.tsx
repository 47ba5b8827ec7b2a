/** The workspace for parsing: the dag, the stack graph and Earley's lists, on one timeline. */

import { glr } from "../state/input";
import { maximised } from "../state/layout";
import { classes } from "../ui/format";
import { DagView } from "./dag/DagView";
import { EarleyView } from "./earley/EarleyView";
import { StackView } from "./stack/StackView";
import { Timeline } from "./timeline/Timeline";

export function ParseWorkspace() {
  const replaying = glr.answer.value?.views.replaysEdit;
  return (
    <div class="workspace">
      <div class={classes("views", maximised.value ? "maximised" : replaying && "replaying")}>
        <DagView />
        <StackView />
        <EarleyView />
      </div>
      <Timeline />
    </div>
  );
}
