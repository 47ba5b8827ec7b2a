/** Where the timeline stands. One engine is stepped, and the other follows it token by token. */

import { computed, effect, signal } from "@preact/signals";
import { clamp } from "../ui/camera";
import { earley, focus, glr } from "./input";
import type { Target } from "./pointer";
import { earleyTrack, stackTrack, stopAt, type Track } from "./track";

const PLAY_MS = 1100;
const EDGE_STOPS = 3;

export const ENGINES = ["glr", "earley"] as const;
export type Engine = (typeof ENGINES)[number];

/** Given by the text, so that it means the same whichever window of a long input is shown. */
export interface Position {
  engine: Engine;
  /** How much of the input has been consumed. */
  offset: number;
  /** How many steps the engine has taken since. */
  step: number;
}

/** Without a position the timeline rests at the end, and stays there as the user types. */
export const position = signal<Position | undefined>(undefined);
/** The engine that single steps move. */
export const stepped = signal<Engine>("glr");
export const playing = signal(false);

const NO_TRACK: Track = { stops: [], length: 0, moreBefore: false, moreAfter: false };

const tracks = {
  glr: computed(() => (glr.answer.value ? stackTrack(glr.answer.value.views.stack) : NO_TRACK)),
  earley: computed(() => (earley.answer.value ? earleyTrack(earley.answer.value.views) : NO_TRACK)),
};

export const track = computed(() => tracks[stepped.value].value);

/** The index of the last step that each engine's view shows. */
export const stepOf = { glr: follower("glr"), earley: follower("earley") };

function follower(engine: Engine) {
  return computed(() => {
    const [at, own] = [position.value, tracks[engine].value];
    const stop = at && stopAt(own, at.offset);
    if (!at || !stop) return own.length - 1;
    return at.engine === engine ? Math.min(stop.first + at.step, stop.last) : stop.last;
  });
}

/** The rule and the text that the present step is about. */
export const stepTarget = computed((): Target | undefined => {
  const engine = position.value?.engine;
  if (engine === "earley") {
    const item = earley.answer.value?.views.items[stepOf.earley.value];
    return item && { rule: item.rule, span: item.span };
  }
  const scene = engine && glr.answer.value?.views.stack;
  const step = scene?.steps[stepOf.glr.value];
  if (!scene || !step) return undefined;
  const { action } = step;
  switch (action.kind) {
    case "reduce":
      return { ...scene.edges[action.edge]?.label, rule: action.rule };
    case "shift":
      return scene.columns[step.column]?.shifted;
    case "reuse":
    case "breakDown":
      return scene.stream[action.item]?.phrase;
    default:
      return { span: step.lookahead.span };
  }
});

export function goToStep(wanted: number, engine = stepped.peek()): void {
  const { stops, length, moreBefore, moreAfter } = tracks[engine].peek();
  const step = clamp(wanted, 0, length - 1);
  const stop = stops.find(({ last }) => step <= last);
  if (!stop) return;
  stepped.value = engine;
  position.value = { engine, offset: stop.offset, step: step - stop.first };
  // Near the edge of a window on a long input, the window moves on.
  const nearsEnd = moreAfter && stops.indexOf(stop) >= stops.length - EDGE_STOPS;
  if (nearsEnd || (moreBefore && wanted < 0)) focus.value = stop.offset;
}

export function moveBySteps(count: number): void {
  goToStep(stepOf[stepped.peek()].peek() + count);
}

/** Goes to where a token's work is all done. */
export function moveByToken(direction: 1 | -1): void {
  const { stops, length } = track.peek();
  const now = stepOf[stepped.peek()].peek();
  if (direction > 0) goToStep(stops.find(({ last }) => last > now)?.last ?? length);
  else goToStep(stops.findLast(({ last }) => last < now)?.last ?? -1);
}

export function rest(): void {
  playing.value = false;
  position.value = undefined;
}

export function togglePlay(): void {
  if (!playing.peek() && (!position.peek() || isAtEnd())) goToStep(0);
  playing.value = !playing.peek();
}

function isAtEnd(): boolean {
  return stepOf[stepped.peek()].peek() >= track.peek().length - 1;
}

effect(() => {
  if (!playing.value) return;
  const timer = setInterval(() => {
    moveBySteps(1);
    if (isAtEnd()) playing.value = false;
  }, PLAY_MS);
  return () => clearInterval(timer);
});
