/** The workspace for parsing: the dag, the stack graph and Earley's lists, on one timeline. */

import { glr } from "../state/input";
import { maximised } from "../state/layout";
import { classes } from "../ui/format";
import { DagView } from "./dag/DagView";
import { EarleyView } from "./earley/EarleyView";
import { StackView } from "./stack/StackView";
import { Timeline } from "./timeline/Timeline";

const MOST_ANIMATED = 110;

export function ParseWorkspace() {
  const views = glr.answer.value?.views;
  const replaying = views?.replaysEdit;
  const shapes = views ? views.dag.nodes.length + views.stack.edges.length : 0;
  return (
    <div class={classes("workspace", shapes > MOST_ANIMATED && "crowded")}>
      <div class={classes("views", maximised.value ? "maximised" : replaying && "replaying")}>
        <DagView />
        <StackView />
        <EarleyView />
      </div>
      <Timeline />
    </div>
  );
}
