/** Carries out a demo's actions on the page, through the same editors as the user's keys. */

import { Transaction } from "@codemirror/state";
import { batch, effect } from "@preact/signals";
import { showView } from "../app/scene";
import { scripted } from "../app/work";
import { isWorkspaceLoaded } from "../app/workspaces";
import { grammarEditor } from "../editors/grammar";
import { inputEditor } from "../editors/input";
import * as grammar from "../state/grammar";
import { earleyOptions, focus, inputText, shownParser } from "../state/input";
import { restoreSettings } from "../state/setting";
import { playing, position } from "../state/timeline";
import { paused } from "../worker/strain";
import { type Action, type Frame, resolve, type Showing } from "./script";

/** A demo goes on without a parser that takes longer than this. */
const PATIENCE_MS = 4000;

export const EDITORS = { grammar: grammarEditor, input: inputEditor };

/** `after` is the frame that the action leads to. */
export function perform(action: Action, after: Frame): void {
  scripted(() => {
    if ("show" in action) batch(() => show(action));
    else {
      const editor = EDITORS[action.in];
      const annotations = Transaction.addToHistory.of(false);
      const change = resolve(action, editor.state.doc);
      // A filter could turn the edit into another, which later ones would not fit.
      editor.dispatch({ ...change, annotations, scrollIntoView: true, filter: false });
    }
    if (after.notation !== grammar.chosenNotation.peek()) reread(after.notation);
  });
}

function show({ show: { options, view, step, settings } }: Showing): void {
  if (options) earleyOptions.value = options;
  if (view) showView(view);
  if (step !== undefined) {
    playing.value = false;
    position.value = step ?? undefined;
  }
  if (settings) {
    const before = grammar.filtersOff.peek().join();
    restoreSettings(settings);
    if (grammar.filtersOff.peek().join() !== before) reread(grammar.chosenNotation.peek());
  }
}

function reread(notation: Frame["notation"]): void {
  grammar.setGrammar(grammar.grammarText.peek(), notation);
}

/**
 * Resolves once the parser has caught up. Actions that it got together would be joined, and what
 * is reused, or what the parser that follows the cursor builds, would not be what the author saw.
 */
export async function settled(): Promise<void> {
  await until(isWorkspaceLoaded);
  // A workspace puts its own parser in the lead when it is drawn.
  await sleep(0);
  await until(hasCaughtUp);
}

function hasCaughtUp(): boolean {
  const { answer, lane } = shownParser.value;
  if (paused.value || grammar.grammarIsBroken.value || lane.health.value.kind !== "well")
    return true;
  const latest = answer.value;
  return (
    grammar.reading.value?.text === grammar.grammarText.value &&
    latest?.text === inputText.value &&
    latest.language === grammar.language.value &&
    (latest.views.marks?.cursor ?? focus.value) === focus.value
  );
}

async function until(holds: () => boolean): Promise<void> {
  let stop = () => {};
  await new Promise<void>((done) => {
    stop = effect(() => void (holds() && done()));
    setTimeout(done, PATIENCE_MS);
  });
  stop();
}

export const sleep = (milliseconds: number) =>
  new Promise<void>((done) => setTimeout(done, milliseconds));
