/** The workspace for parsing: the dag, the stack graph and Earley's lists, on one timeline. */

import { glr, openChoice } from "../state/input";
import { classes } from "../ui/format";
import { ChoicesView } from "./choices/ChoicesView";
import { DagView } from "./dag/DagView";
import { EarleyView } from "./earley/EarleyView";
import { earleyEngine, glrEngine } from "./engines";
import { StackView } from "./stack/StackView";
import { Timeline } from "./timeline/Timeline";

const MOST_ANIMATED = 110;

export function ParseWorkspace() {
  const views = glr.answer.value?.views;
  const choosing = openChoice.value !== null;
  const replaying = views?.replaysEdit && !choosing;
  const shapes = views ? views.dag.nodes.length + views.stack.edges.length : 0;
  return (
    <div class={classes("workspace", shapes > MOST_ANIMATED && "crowded")}>
      <div class={classes("views", replaying && "replaying")}>
        <DagView />
        <StackView />
        {choosing ? <ChoicesView /> : <EarleyView />}
      </div>
      <Timeline engines={choosing ? [glrEngine] : [glrEngine, earleyEngine]} />
    </div>
  );
}
