/** Takes the whole scene from the page, and puts another in its place. */

import { ChangeSet, type Text } from "@codemirror/state";
import { batch } from "@preact/signals";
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
    reading.value = undefined;
    guardOpening();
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
