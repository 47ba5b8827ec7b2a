/** The workspace for parsing: the dag, the stack graph and Earley's lists, on one timeline. */

import { glr, openChoice } from "../state/input";
import { useCrowded } from "../ui/crowding";
import { classes } from "../ui/format";
import { ChoicesView } from "./choices/ChoicesView";
import { DagView } from "./dag/DagView";
import { EarleyView } from "./earley/EarleyView";
import { earleyEngine, glrEngine } from "./engines";
import { StackView } from "./stack/StackView";
import { Timeline } from "./timeline/Timeline";

export function ParseWorkspace() {
  const views = glr.answer.value?.views;
  const choosing = openChoice.value !== null;
  const replaying = views?.replaysEdit && !choosing;
  const shapes = views ? views.dag.nodes.length + views.stack.edges.length : 0;
  const isCrowded = useCrowded(views, shapes);
  return (
    <div class={classes("workspace", isCrowded && "crowded")}>
      <div class={classes("views", replaying && "replaying")}>
        <DagView />
        <StackView />
        {choosing ? <ChoicesView /> : <EarleyView />}
      </div>
      <Timeline engines={choosing ? [glrEngine] : [glrEngine, earleyEngine]} />
    </div>
  );
}
