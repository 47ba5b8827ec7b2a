/** Puts transformed grammars in the editor, and takes them back. */

import { computed, signal } from "@preact/signals";
import type { Notation } from "parsescope";
import { replaceAll } from "../../editors/base";
import { grammarEditor } from "../../editors/grammar";
import { chosenNotation, grammarText, setGrammar } from "../../state/grammar";

/** Latest last. */
const applied = signal<{ before: string; after: string; notation: Notation | undefined }[]>([]);

/** Whether the editor holds just what the last transformation gave. */
export const canUndo = computed(() => {
  const after = applied.value.at(-1)?.after;
  return after?.length === grammarText.value.length && after === grammarText.value.toString();
});

/** `needed` is the notation to choose, if the new text would be guessed wrongly. */
export function applyGrammar(source: string, needed: Notation | undefined): void {
  const [before, notation] = [grammarText.peek().toString(), chosenNotation.peek()];
  replaceGrammar(source, needed ?? notation);
  applied.value = [...applied.value, { before, after: grammarText.peek().toString(), notation }];
}

export function undoGrammar(): void {
  const last = applied.value.at(-1);
  if (last) replaceGrammar(last.before, last.notation);
  applied.value = applied.value.slice(0, -1);
}

function replaceGrammar(source: string, notation: Notation | undefined): void {
  replaceAll(grammarEditor, source);
  setGrammar(grammarEditor.state.doc, notation);
}
