/** The grammar's text, and what a worker of its own makes of it. */

import { Text } from "@codemirror/state";
import { batch, computed, signal } from "@preact/signals";
import { type Notation, STAGES } from "parsescope";
import * as v from "valibot";
import { Lane } from "../worker/lane";
import type { GrammarReading } from "../worker/services/parse";
import { Language } from "./language";
import { setting } from "./setting";

export const grammarText = signal(Text.empty);
/** The notation that the user or a link chose; without one it is guessed. */
export const chosenNotation = signal<Notation | undefined>(undefined);
/** The stages of the grammar's filters that the user has switched off. */
export const filtersOff = setting("filtersOff", v.array(v.picklist(STAGES)), []);
export const reading = signal<(GrammarReading & { text: Text }) | undefined>(undefined);
/** The last grammar that had no errors. The parsers go on using it while the text is broken. */
export const language = signal<Language | undefined>(undefined);

export const grammarLane = new Lane(async (service) => {
  const text = grammarText.peek();
  const source = text.toString();
  const notation = chosenNotation.peek();
  const result = await service.readGrammar(source, notation);
  return () => {
    if (text !== grammarText.peek() || notation !== chosenNotation.peek()) return;
    batch(() => {
      reading.value = { ...result, text };
      if (result.outline) language.value = new Language(source, result.outline, filtersOff.peek());
    });
  };
});

export const grammarIsBroken = computed(() => {
  const { kind } = grammarLane.health.value;
  return kind === "failed" || kind === "stopped" || (reading.value?.errors.length ?? 0) > 0;
});

export function setGrammar(text: Text, notation: Notation | undefined): void {
  grammarText.value = text;
  chosenNotation.value = notation;
  grammarLane.supersede();
}

export function switchFilter(stage: (typeof STAGES)[number], isOn: boolean): void {
  filtersOff.value = STAGES.filter((it) => (it === stage ? !isOn : filtersOff.peek().includes(it)));
  grammarLane.supersede();
}
