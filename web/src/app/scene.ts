/** Takes the whole scene from the page, and puts another in its place. */

import { ChangeSet, type Text } from "@codemirror/state";
import { batch, untracked } from "@preact/signals";
import { toText } from "../editors/base";
import { showGrammar } from "../editors/grammar";
import { showInput } from "../editors/input";
import {
  chosenNotation,
  grammarIsBroken,
  grammarText,
  language,
  reading,
  setGrammar,
} from "../state/grammar";
import * as input from "../state/input";
import { maximised, showPopped, workspace } from "../state/layout";
import { unpoint } from "../state/pointer";
import { captureSettings, restoreSettings } from "../state/setting";
import { playing, position, stepped } from "../state/timeline";
import { listEdits } from "../worker/mirror";
import { guardOpening } from "./hang";
import { LinkError, type Scene } from "./link";

/** How the two texts are read and shown. */
export type Outlook = Pick<Scene, "notation" | "options" | "view" | "step" | "settings">;

export function captureScene(): Scene {
  const undo = input.glr.answer.peek()?.views.edited ? input.recentUndo() : [];
  return {
    grammar: grammarText.peek().toString(),
    input: input.inputText.peek().toString(),
    // Earlier edits hold text that the user has deleted, so only a replay takes them along.
    undo: input.replayEdit.peek() || input.bothWays.peek() ? undo.map(listEdits) : [],
    ...untracked(captureOutlook),
  };
}

/** It reads signals, so an effect can follow it. */
export function captureOutlook(): Outlook {
  return {
    notation: grammarIsBroken.value ? chosenNotation.value : language.value?.notation,
    options: input.earleyOptions.value,
    view: {
      workspace: workspace.value,
      maximised: maximised.value,
      tree: input.tree.value.toString(),
      focus: input.focus.value,
      stepped: stepped.value,
      replayEdit: input.replayEdit.value,
      showPopped: showPopped.value,
    },
    step: position.value,
    settings: captureSettings(),
  };
}

export function showScene({ view, ...scene }: Scene): void {
  const [grammar, text] = [toText(scene.grammar), toText(scene.input)];
  const undo = readUndo(scene.undo, text);
  const cursor = Math.min(view.focus ?? text.length, text.length);
  batch(() => {
    unpoint();
    restoreSettings(scene.settings);
    input.loadInput(text, undo);
    setGrammar(grammar, scene.notation);
    showGrammar(grammar);
    showInput(text, cursor);
    showView(view);
    input.earleyOptions.value = scene.options;
    position.value = scene.step;
    playing.value = false;
    reading.value = undefined;
    guardOpening();
  });
}

export function showView(view: Scene["view"]): void {
  const { length } = input.inputText.peek();
  input.focus.value = Math.min(view.focus ?? length, length);
  input.tree.value = BigInt(view.tree);
  input.replayEdit.value = view.replayEdit;
  workspace.value = view.workspace;
  maximised.value = view.maximised;
  showPopped.value = view.showPopped;
  stepped.value = view.stepped;
}

function readUndo(undo: Scene["undo"], text: Text): ChangeSet[] {
  let { length } = text;
  const steps = undo.toReversed().map((edits) => {
    if (edits.some(({ from, to }) => from > to || to > length)) {
      throw new LinkError("This link is damaged: its edits do not fit its input.");
    }
    const changes = ChangeSet.of(edits, length);
    length = changes.newLength;
    return changes;
  });
  return steps.reverse();
}
