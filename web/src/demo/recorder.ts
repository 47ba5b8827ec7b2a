/** Writes down what the author types and shows, as the steps of a demo. */

import type { ViewUpdate } from "@codemirror/view";
import { effect, signal } from "@preact/signals";
import { MAX_LINK_BYTES, type Scene } from "../app/link";
import { captureOutlook, showScene } from "../app/scene";
import { updateListeners } from "../editors/base";
import { listEdits } from "../worker/mirror";
import {
  type Action,
  advance,
  type Frame,
  isEdit,
  MOST_ACTIONS,
  MOST_STEPS,
  readScript,
  resolve,
  type Showing,
  type Step,
  type Typing,
  toFrame,
  toScene,
} from "./script";
import { EDITORS } from "./stage";

/** Changes of the view that come faster than this, as from a slider, are one action. */
const JOINING_MS = 200;
/** This leaves room in a link for the title, the note and the captions. */
const MOST_BYTES = MAX_LINK_BYTES - 400_000;

const sizeOf = (value: unknown) => new Blob([JSON.stringify(value)]).size;
const differ = (a: Record<string, unknown> = {}, b: Record<string, unknown> = {}) =>
  Object.keys({ ...a, ...b }).some((key) => JSON.stringify(a[key]) !== JSON.stringify(b[key]));

export const isRecordable = (scene: Scene) => sizeOf(scene) < MOST_BYTES;

export class Recorder {
  readonly earlier = signal<Step[]>([]);
  readonly present = signal<Step>({ caption: "", actions: [] });
  /** The limit that has been reached. Nothing is recorded until the step is taken back. */
  readonly limit = signal<string | undefined>(undefined);
  /** The editor that was used last. */
  editor: Typing["in"] = "input";
  readonly #start: Scene;
  /** What a viewer will see after the actions so far. */
  #frame: Frame;
  #used = { actions: 0, bytes: 0 };
  #shownAt = 0;

  /** The page must be showing the end of the scene's demo, if that has one. */
  constructor(scene: Scene) {
    this.#start = scene;
    this.earlier.value = readScript(scene).steps;
    this.#frame = this.#recount();
  }

  get scene(): Scene {
    const present = this.present.value;
    const isBlank = present.actions.length === 0 && present.caption.trim() === "";
    const steps = isBlank ? this.earlier.value : [...this.earlier.value, present];
    return { ...this.#start, demo: steps.length > 0 ? { steps } : undefined };
  }

  get canAddStep(): boolean {
    const { actions, caption } = this.present.value;
    const hasRoom = this.earlier.value.length + 1 < MOST_STEPS && !this.limit.value;
    return hasRoom && (actions.length > 0 || caption.trim() !== "");
  }

  /** Records until the function that it returns is called. */
  listen(): () => void {
    const hear = (update: ViewUpdate) => this.#noteTyping(update);
    let isListening = true;
    updateListeners.add(hear);
    const stop = effect(() => {
      captureOutlook();
      // An edit changes the outlook too, and must be written down first.
      queueMicrotask(() => isListening && this.#noteOutlook());
    });
    return () => {
      isListening = false;
      updateListeners.delete(hear);
      stop();
    };
  }

  setCaption(caption: string): void {
    this.present.value = { ...this.present.peek(), caption };
  }

  addStep(): void {
    if (!this.canAddStep) return;
    this.earlier.value = [...this.earlier.peek(), this.present.peek()];
    this.present.value = { caption: "", actions: [] };
  }

  /** Returns to the start of this step, or of the one before if nothing has been done in this. */
  retake(): void {
    const earlier = [...this.earlier.peek()];
    const present = this.present.peek();
    const isUntouched = present.actions.length === 0 && !this.limit.peek();
    const { caption } = (isUntouched && earlier.pop()) || present;
    this.earlier.value = earlier;
    this.present.value = { caption, actions: [] };
    this.limit.value = undefined;
    this.#frame = this.#recount();
    showScene(toScene(this.#frame));
  }

  #recount(): Frame {
    const actions = this.earlier.peek().flatMap((step) => step.actions);
    this.#used = { actions: actions.length, bytes: sizeOf(this.scene) };
    return actions.reduce(advance, toFrame(this.#start));
  }

  #noteTyping({ view, changes, startState, state }: ViewUpdate): void {
    const { anchor, head } = state.selection.main;
    if (changes.empty && startState.selection.main.eq(state.selection.main)) return;
    this.editor = view === EDITORS.grammar ? "grammar" : "input";
    const action: Typing = { in: this.editor };
    if (!changes.empty) action.edits = listEdits(changes);
    if (changes.empty || resolve(action, startState.doc).selection.head !== head) {
      action.cursor = head;
    }
    if (anchor !== head) action.anchor = anchor;
    // A selection that is being drawn out is kept only as it ends up.
    const last = this.present.peek().actions.at(-1);
    const widens = last && "in" in last && last.in === action.in && last.anchor === anchor;
    this.#add(action, widens === true && !isEdit(action) && !last.edits);
  }

  #noteOutlook(): void {
    const [now, before] = [captureOutlook(), this.#frame];
    const show: Showing["show"] = {};
    if (now.notation && now.notation !== before.notation) show.notation = now.notation;
    if (differ(now.options, before.options)) show.options = now.options;
    const focus = before.view.focus ?? before.input.length;
    if (differ(now.view, { ...before.view, focus })) show.view = now.view;
    if (differ(now.step, before.step)) show.step = now.step ?? null;
    if (differ(now.settings, before.settings)) show.settings = now.settings;
    if (Object.keys(show).length === 0) return;
    const last = this.present.peek().actions.at(-1);
    const isSoon = performance.now() - this.#shownAt < JOINING_MS;
    const joined = isSoon && last && "show" in last ? last.show : undefined;
    this.#shownAt = performance.now();
    this.#add({ show: { ...joined, ...show } }, joined !== undefined);
  }

  #add(action: Action, replacesLast: boolean): void {
    if (this.limit.peek()) return;
    const { caption, actions } = this.present.peek();
    if (!replacesLast) this.#used.actions++;
    this.#used.bytes += sizeOf(action) + 1 - (replacesLast ? sizeOf(actions.at(-1)) + 1 : 0);
    if (this.#used.bytes > MOST_BYTES) this.limit.value = "A link cannot hold more than 4 MB.";
    else if (this.#used.actions > MOST_ACTIONS) {
      this.limit.value = `A demo cannot have more than ${MOST_ACTIONS.toLocaleString("en")} actions.`;
    } else {
      this.#frame = advance(this.#frame, action);
      const kept = replacesLast ? actions.slice(0, -1) : actions;
      this.present.value = { caption, actions: [...kept, action] };
    }
  }
}
