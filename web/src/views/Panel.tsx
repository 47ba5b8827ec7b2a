/** The frame of a view: its title and settings, and what is shown when its picture is out of date. */

import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Subject } from "../export/subject";
import { grammarIsBroken } from "../state/grammar";
import { isLeftOut, maximised, openPanels } from "../state/layout";
import { reportNotLoaded } from "../state/notice";
import { stepped } from "../state/timeline";
import { classes } from "../ui/format";
import { HealthBanner } from "../ui/HealthBanner";
import { IconButton } from "../ui/Icon";
import type { Lane } from "../worker/lane";
import { paused } from "../worker/strain";

interface PanelProps {
  /** What links call it. Its class is `panel-NAME`. */
  name: string;
  title: string;
  /** The engine that the arrow keys step once this view has been clicked. */
  engine?: string;
  lane: Lane;
  controls?: ComponentChildren;
  /** What it offers for export, asked for when the user wants some. */
  exports?: (() => Subject[] | Promise<Subject[]>) | undefined;
  children: ComponentChildren;
}

export function Panel({ name, title, engine, lane, controls, exports, children }: PanelProps) {
  const section = useRef<HTMLElement>(null);
  const isMaximised = maximised.value === name;
  const isStale = paused.value || grammarIsBroken.value || lane.health.value.kind !== "well";
  useEffect(() => {
    if (!isMaximised) return;
    addEventListener("keydown", restoreByKey);
    return () => removeEventListener("keydown", restoreByKey);
  }, [isMaximised]);
  useLayoutEffect(() => {
    const panel = { name, title, engine };
    openPanels.value = [...openPanels.peek(), panel];
    return () => {
      openPanels.value = openPanels.peek().filter((it) => it !== panel);
    };
  }, [name, title, engine]);
  const takeSteps = () => {
    if (engine) stepped.value = engine;
  };
  const offer = () =>
    Promise.all([import("../export/ExportDialog"), exports?.()]).then(
      ([{ offerExports }, subjects = []]) =>
        section.current && offerExports(subjects, section.current),
      reportNotLoaded,
    );
  return (
    <section
      ref={section}
      class={classes(
        "panel",
        `panel-${name}`,
        engine === stepped.value && "stepped",
        isMaximised && "maximised",
      )}
      aria-label={title}
      hidden={isLeftOut(name)}
      tabIndex={-1}
    >
      <header class="panel-header">
        <h2>{title}</h2>
        {controls}
        {exports && <IconButton icon="download" label="Export" onClick={offer} />}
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

function restoreByKey({ key, defaultPrevented }: KeyboardEvent): void {
  if (key !== "Escape" || defaultPrevented || document.querySelector(":popover-open")) return;
  maximised.value = undefined;
}
