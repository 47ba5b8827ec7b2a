/** Presenting: large type, one view at a time, and a slim bar in place of the page's own. */

import { effect } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { presenting } from "../app/mode";
import { followsDemo } from "../app/story";
import { WorkspaceTabs } from "../app/workspaces";
import { Keys } from "../help/KeysHelp";
import { PRESENTING_KEYS, TIMELINE_KEYS } from "../help/keys";
import { chosenPanels, maximised, openPanels } from "../state/layout";
import { toggleTheme } from "../state/theme";
import { Segments } from "../ui/controls";
import { Dialog, openDialog } from "../ui/Dialog";
import { IconButton } from "../ui/Icon";
import * as controls from "./controls";
import "./present.css";

/** All views together need smaller type. The editors, captions and sentences keep theirs. */
const CROWDED = 0.7;

export function start(): void {
  presenting.value = true;
}

export function Part() {
  useLayoutEffect(present, []);
  return (
    <header class="bar presenter">
      <h1 class="unseen">Parsescope</h1>
      <WorkspaceTabs />
      <Segments
        label="The view that is shown"
        value={controls.shownPanel()}
        options={[
          ...openPanels.value.map(({ name, title }) => ({ value: name, label: title })),
          { value: undefined, label: "All" },
        ]}
        onChange={controls.showPanel}
      />
      <button type="button" class="button" title="List the keys (?)" onClick={listKeys}>
        Keys
      </button>
      <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
      <IconButton icon="cross" label="Stop presenting" shortcut="Esc" onClick={controls.leave} />
    </header>
  );
}

/** Sets the page up for it, and returns what undoes that. */
function present(): () => void {
  const { dataset, style } = document.documentElement;
  const driveByKey = (event: KeyboardEvent) =>
    event.key === "?" && controls.isFree(event) ? listKeys() : controls.driveByKey(event);
  // A demo's captions may be about any of the views.
  controls.showsAll.value = followsDemo();
  if (!followsDemo() && maximised.peek()) controls.showPanel(maximised.peek());
  // On the document, these come before the keys of the timeline and of a maximised view.
  document.addEventListener("keydown", driveByKey);
  const stops = [
    effect(() => {
      dataset.presenting = controls.showsEditors.value ? "all" : "views";
      const scale = controls.typeScale.value * (controls.showsAll.value ? CROWDED : 1);
      style.setProperty("--type-scale", `${scale}`);
      style.setProperty("--words-scale", `${controls.typeScale.value / scale}`);
    }),
    effect(() => {
      const [panels, [chosen]] = [openPanels.value, chosenPanels.value];
      const isOpen = panels.some(({ name }) => name === chosen);
      if (!controls.showsAll.value && !isOpen && panels[0]) chosenPanels.value = [panels[0].name];
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    document.removeEventListener("keydown", driveByKey);
    delete dataset.presenting;
    chosenPanels.value = [];
    if (document.fullscreenElement) void controls.toggleFullScreen();
  };
}

function listKeys(): void {
  openDialog(
    <Dialog title="Keys" class="keys">
      <Keys title="Presenting" uses={PRESENTING_KEYS} />
      <Keys title="The timeline" uses={TIMELINE_KEYS} />
    </Dialog>,
  );
}
