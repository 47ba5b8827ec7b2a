/** Plays a demo: on and on, a step at a time, or straight to the end of any step. */

import { batch, signal } from "@preact/signals";
import type { Scene } from "../app/link";
import { showScene } from "../app/scene";
import { takenOver } from "../app/story";
import { openScene } from "../app/work";
import {
  type Action,
  advance,
  type Frame,
  isEdit,
  readScript,
  type Script,
  type Typing,
  toFrame,
  toScene,
} from "./script";
import { perform, settled, sleep } from "./stage";

/** The pause after each thing. It is steady, so the author's hesitations are not played back. */
const PACE_MS = { caption: 700, key: 150, paste: 700, move: 250, show: 1100 };
/** How long a finished step stays, so that its caption and its result can be read. */
const READING_MS = { least: 1400, character: 40, most: 12_000 };
/** A jump retypes at most this many actions for the parser that follows the cursor. */
const MOST_RETYPED = 400;

const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export class Player {
  readonly script: Script;
  /** The step whose caption is shown, from 1. At 0, none has begun. */
  readonly step = signal(0);
  /** How many actions of the whole demo have been carried out. */
  readonly done = signal(0);
  readonly isPlaying = signal(false);
  /** The editor that was typed in last. */
  readonly editor = signal<Typing["in"] | undefined>(undefined);
  readonly #scene: Scene;
  readonly #actions: Action[];
  /** How many actions there are up to the end of each step. */
  readonly #ends = [0];
  #frame: Frame;
  /** Counts commands. A run that sees it change has been overtaken, and ends. */
  #turn = 0;

  constructor(scene: Scene) {
    this.script = readScript(scene);
    this.#scene = scene;
    this.#frame = toFrame(scene);
    this.#actions = this.script.steps.flatMap(({ actions }) => actions);
    for (const { actions } of this.script.steps) {
      this.#ends.push((this.#ends.at(-1) ?? 0) + actions.length);
    }
  }

  get isAtEnd(): boolean {
    return this.step.value === this.script.steps.length && this.#isStepDone;
  }

  /** How far the demo has come, in steps. */
  get progress(): number {
    const step = this.step.value;
    const [from, to] = [this.#end(step - 1), this.#end(step)];
    return from === to ? step : step - 1 + Math.max(0, this.done.value - from) / (to - from);
  }

  pause(): void {
    this.#turn++;
    this.isPlaying.value = false;
  }

  async toggle(): Promise<void> {
    if (this.isPlaying.peek()) this.pause();
    else await this.#play();
  }

  async #play(): Promise<void> {
    const isLive = this.#begin(true);
    if (this.isAtEnd) await this.#jump(0, 0, isLive);
    else await this.#takeBack(isLive);
    while (isLive() && !this.isAtEnd) {
      await this.#playStep(isLive);
      const { length } = this.script.steps[this.step.peek() - 1]?.caption ?? "";
      const { least, character, most } = READING_MS;
      if (!this.isAtEnd) await sleep(Math.min(least + character * length, most));
    }
    if (isLive()) this.pause();
  }

  /** Plays one step. While that is being typed, it hurries to the step's end. */
  async next(): Promise<void> {
    if (this.isPlaying.peek() && !this.#isStepDone) return this.seek(this.step.peek());
    if (this.isAtEnd) return;
    const isLive = this.#begin(true);
    await this.#takeBack(isLive);
    if (isLive()) await this.#playStep(isLive);
    if (isLive()) this.pause();
  }

  /** Shows the end of a step. */
  async seek(step: number): Promise<void> {
    if (step < 0 || step > this.script.steps.length) return;
    await this.#jump(step, this.#end(step), this.#begin(false));
  }

  /** Returns to where the user took over. */
  async resume(): Promise<void> {
    await this.#takeBack(this.#begin(false));
  }

  get #isStepDone(): boolean {
    return this.done.value === this.#end(this.step.value);
  }

  #end(step: number): number {
    return this.#ends[step] ?? 0;
  }

  /** Ends the present run, and gives the test of whether the new one may go on. */
  #begin(isPlaying: boolean): () => boolean {
    const turn = ++this.#turn;
    this.isPlaying.value = isPlaying;
    return () => turn === this.#turn;
  }

  async #takeBack(isLive: () => boolean): Promise<void> {
    if (takenOver.peek()) await this.#jump(this.step.peek(), this.done.peek(), isLive);
  }

  async #playStep(isLive: () => boolean): Promise<void> {
    const isStill = prefersStillness();
    if (this.#isStepDone) {
      this.step.value++;
      if (isStill) return this.#jump(this.step.peek(), this.#end(this.step.peek()), isLive);
      if (!this.#isStepDone) await Promise.all([sleep(PACE_MS.caption), settled()]);
    }
    while (isLive() && !this.#isStepDone) {
      const action = this.#performNext();
      if (!this.#isStepDone) await Promise.all([isStill || sleep(paceOf(action)), settled()]);
    }
  }

  /** Loads the scene from just before the goal, and carries out only the actions that leave a trace. */
  async #jump(step: number, goal: number, isLive: () => boolean): Promise<void> {
    const first = toFrame(this.#scene);
    const actions = this.#actions.slice(0, goal);
    const start = firstToRetype(first, actions);
    const done = this.done.peek();
    const isOnTheWay = !takenOver.peek() && start <= done && done <= goal && step > 0;
    // This keeps the user's work, and gives it an entry of the history.
    if (takenOver.peek()) openScene(this.#scene);
    batch(() => {
      this.step.value = step;
      if (isOnTheWay) return;
      this.#frame = actions.slice(0, start).reduce(advance, first);
      showScene(toScene(this.#frame));
      this.done.value = start;
      this.editor.value = undefined;
    });
    let wasShowing = false;
    for (const action of actions.slice(this.done.peek())) {
      // A run of changes of view is made at once, so that only the last is seen.
      if (!wasShowing || "in" in action) await settled();
      if (!isLive()) return;
      this.#performNext();
      wasShowing = "show" in action;
    }
  }

  #performNext(): Action | undefined {
    const action = this.#actions[this.done.peek()];
    if (!action) return undefined;
    this.#frame = advance(this.#frame, action);
    perform(action, this.#frame);
    this.done.value++;
    if ("in" in action) this.editor.value = action.in;
    return action;
  }
}

function paceOf(action: Action | undefined): number {
  if (!action || "show" in action) return PACE_MS.show;
  if (!isEdit(action)) return PACE_MS.move;
  const isKey = action.edits?.every(({ from, to, insert }) => to - from + insert.length <= 2);
  return isKey ? PACE_MS.key : PACE_MS.paste;
}

/**
 * The views show what the last edit reused, so that edit is made again. The parser that follows the
 * cursor has a tree that depends on every key since the grammar last changed.
 */
function firstToRetype(start: Frame, actions: Action[]): number {
  const { view, settings } = actions.reduce(advance, start);
  const afterGrammar = actions.findLastIndex((it) => isEdit(it) && it.in === "grammar") + 1;
  const lastEdit = actions.findLastIndex(isEdit);
  const followsCursor = view.workspace === "top-down" && settings.topDown === "cursor";
  return Math.max(afterGrammar, followsCursor ? 0 : lastEdit, actions.length - MOST_RETYPED);
}
