/** Moves whole scenes between the page, its address bar and the examples. */

import { ChangeSet, type Text } from "@codemirror/state";
import { batch } from "@preact/signals";
import { toText } from "../editors/base";
import { showGrammar } from "../editors/grammar";
import { showInput } from "../editors/input";
import { examples } from "../examples";
import type { Example } from "../examples/format";
import {
  chosenNotation,
  grammarIsBroken,
  grammarText,
  language,
  setGrammar,
} from "../state/grammar";
import * as input from "../state/input";
import { maximised, showPopped, workspace } from "../state/layout";
import { notice } from "../state/notice";
import { unpoint } from "../state/pointer";
import { captureSettings, restoreSettings } from "../state/setting";
import { playing, position, stepped } from "../state/timeline";
import { listEdits } from "../worker/mirror";
import { completeScene, LinkError, readFragment, type Scene, writeFragment } from "./link";

export function captureScene(): Scene {
  const replayEdit = input.replayEdit.peek();
  const undo = input.glr.answer.peek()?.views.edited ? input.recentUndo() : [];
  return {
    grammar: grammarText.peek().toString(),
    notation: grammarIsBroken.peek() ? chosenNotation.peek() : language.peek()?.notation,
    input: input.inputText.peek().toString(),
    // Earlier edits hold text that the user has deleted, so only a replay takes them along.
    undo: replayEdit || input.bothWays.peek() ? undo.map(listEdits) : [],
    options: input.earleyOptions.peek(),
    view: {
      workspace: workspace.peek(),
      maximised: maximised.peek(),
      tree: input.tree.peek().toString(),
      focus: input.focus.peek(),
      stepped: stepped.peek(),
      replayEdit,
      showPopped: showPopped.peek(),
    },
    step: position.peek(),
    settings: captureSettings(),
  };
}

function showScene({ view, ...scene }: Scene): void {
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
    input.focus.value = cursor;
    input.tree.value = BigInt(view.tree);
    input.replayEdit.value = view.replayEdit;
    input.earleyOptions.value = scene.options;
    workspace.value = view.workspace;
    maximised.value = view.maximised;
    showPopped.value = view.showPopped;
    stepped.value = view.stepped;
    position.value = scene.step;
    playing.value = false;
  });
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

function sceneOf({ grammar, inputs, workspace, settings }: Example): Scene {
  return completeScene({ grammar, input: inputs[0]?.text, view: { workspace }, settings });
}

/** Opens an example as a new entry of the history, so that Back returns to the user's work. */
export function openExample(example: Example): void {
  history.replaceState(captureScene(), "");
  const scene = sceneOf(example);
  history.pushState(null, "", writeFragment(scene));
  showScene(scene);
}

/** Shows what the present entry of the history holds, or the first example. */
export function openAddress(kept?: Scene | null): void {
  try {
    const scene = kept ?? readFragment(location.hash);
    if (scene) {
      showScene(scene);
      return;
    }
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notice.value = { text: error.message, isError: true };
    if (input.loadCount.peek() > 0) return;
  }
  if (examples[0]) showScene(sceneOf(examples[0]));
}

export async function share(): Promise<void> {
  try {
    history.replaceState(null, "", writeFragment(captureScene()));
    await navigator.clipboard.writeText(location.href);
    notice.value = { text: "Link copied. It opens this scene, at this step.", isError: false };
  } catch (error) {
    const byHand = "The browser would not copy the link. It is in the address bar.";
    notice.value = { text: error instanceof LinkError ? error.message : byHand, isError: true };
  }
}
