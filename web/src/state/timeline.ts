/** Where the timeline stands. One engine is stepped, and the others follow it token by token. */

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { clamp } from "../ui/camera";
import { focus } from "./input";
import type { Target } from "./pointer";
import { stopAt, type Track } from "./track";

const PLAY_MS = 1100;
const EDGE_STOPS = 3;

/** Given by the text, so that it means the same whichever window of a long input is shown. */
export interface Position {
  engine: string;
  /** How much of the input has been consumed. */
  offset: number;
  /** How many steps the engine has taken since. */
  step: number;
}

/** Without a position the timeline rests at the end, and stays there as the user types. */
export const position = signal<Position | undefined>(undefined);
/** The engine that single steps move. */
export const stepped = signal("glr");
export const playing = signal(false);

/** Something that the timeline can step. Its functions may read signals. */
export interface Stepper {
  /** What links call it. */
  name: string;
  label: string;
  /** It reads a text of its own, so its offsets mean nothing in the input. */
  hasOwnText?: boolean;
  /** How far it has read at a step, if it can go back in the input. */
  offset?(step: number): number | undefined;
  /** Undefined until there is something to step. */
  track(): Track | undefined;
  /** One plain sentence. Backticks mark the grammar's words. */
  sentence(step: number): string;
  /** The rule and the text that a step is about, which the editors light. */
  target(step: number): Target | undefined;
}

export interface Engine extends Omit<Stepper, "track"> {
  track: ReadonlySignal<Track>;
  /** The index of the last step that its views show. */
  step: ReadonlySignal<number>;
}

const NO_TRACK = signal<Track>({ stops: [], length: 0, moreBefore: false, moreAfter: false });
const engines = signal(new Map<string, Engine>());

const trackOf = (engine: string) => engines.value.get(engine)?.track ?? NO_TRACK;

/** Puts an engine on the timeline. */
export function addEngine(stepper: Stepper): Engine {
  const track = computed(() => stepper.track() ?? NO_TRACK.value);
  const step = computed(() => {
    const [at, own] = [position.value, track.value];
    const stop = at && stopAt(own, at.offset);
    if (!at || !stop) return own.length - 1;
    return at.engine === stepper.name ? Math.min(stop.first + at.step, stop.last) : stop.last;
  });
  const engine = { ...stepper, track, step };
  engines.value = new Map(engines.peek()).set(stepper.name, engine);
  return engine;
}

/** The stepped engine's track, and its present step. */
export const track = computed(() => trackOf(stepped.value).value);
export const now = computed(() => engines.value.get(stepped.value)?.step.value ?? -1);

/** How much of the input has been consumed at the present step. */
export const inputOffset = computed(() => {
  const at = position.value;
  const engine = at && engines.value.get(at.engine);
  return engine?.hasOwnText ? undefined : (engine?.offset?.(engine.step.value) ?? at?.offset);
});

/** The rule and the text that the present step is about. */
export const stepTarget = computed((): Target | undefined => {
  const engine = position.value && engines.value.get(position.value.engine);
  return engine?.target(engine.step.value);
});

export function goToStep(wanted: number, engine = stepped.peek()): void {
  const { stops, length, moreBefore, moreAfter } = trackOf(engine).peek();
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
  goToStep(now.peek() + count);
}

/** Goes to where a token's work is all done. */
export function moveByToken(direction: 1 | -1): void {
  const { stops, length } = track.peek();
  const step = now.peek();
  if (direction > 0) goToStep(stops.find(({ last }) => last > step)?.last ?? length);
  else goToStep(stops.findLast(({ last }) => last < step)?.last ?? -1);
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
  return now.peek() >= track.peek().length - 1;
}

effect(() => {
  if (!playing.value) return;
  const timer = setInterval(() => {
    moveBySteps(1);
    if (isAtEnd()) playing.value = false;
  }, PLAY_MS);
  return () => clearInterval(timer);
});
