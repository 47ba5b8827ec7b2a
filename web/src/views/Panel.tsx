/** The frame of a view: its title and settings, and what is shown when its picture is out of date. */

import type { ComponentChildren } from "preact";
import { grammarIsBroken } from "../state/grammar";
import { maximised, type ViewName } from "../state/layout";
import { type Engine, stepped } from "../state/timeline";
import { classes } from "../ui/format";
import { HealthBanner } from "../ui/HealthBanner";
import { IconButton } from "../ui/Icon";
import type { Lane } from "../worker/lane";

interface PanelProps {
  name: ViewName;
  title: string;
  /** The engine that the arrow keys step once this view has been clicked. */
  engine?: Engine;
  lane: Lane;
  controls: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ name, title, engine, lane, controls, children }: PanelProps) {
  const isMaximised = maximised.value === name;
  if (maximised.value && !isMaximised) return null;
  const isStale = grammarIsBroken.value || lane.health.value.kind !== "well";
  const takeSteps = () => {
    if (engine) stepped.value = engine;
  };
  return (
    <section
      class={classes("panel", `panel-${name}`, engine === stepped.value && "stepped")}
      aria-label={title}
      tabIndex={-1}
    >
      <header class="panel-header">
        <h2>{title}</h2>
        {controls}
        <IconButton
          icon={isMaximised ? "restore" : "maximise"}
          label={isMaximised ? "Restore" : "Maximise"}
          onClick={() => {
            takeSteps();
            maximised.value = isMaximised ? undefined : name;
          }}
        />
      </header>
      <div
        class={classes("panel-body", isStale && children !== undefined && "stale")}
        onPointerDownCapture={(event) => {
          takeSteps();
          // Panning swallows the click that would have taken the keys from an editor.
          event.currentTarget.parentElement?.focus({ preventScroll: true });
        }}
      >
        {children ?? (
          <p class="empty">
            {grammarIsBroken.value && "This is drawn once the grammar can be read."}
          </p>
        )}
      </div>
      <HealthBanner lane={lane} />
    </section>
  );
}
