/** A demo as data: its stored form, and what each action makes of a scene. See docs/links.md. */

import { ChangeSet, Text } from "@codemirror/state";
import * as v from "valibot";
import { count, type Scene, sceneSchema } from "../app/link";

export const MOST_STEPS = 200;
export const MOST_ACTIONS = 20_000;

const typingSchema = v.object({
  in: v.picklist(["grammar", "input"]),
  edits: v.optional(v.array(v.object({ from: count, to: count, insert: v.string() }))),
  cursor: v.optional(count),
  anchor: v.optional(count),
});

const { notation, options, view, step, settings } = sceneSchema.entries;
/** Without their defaults, since what is left out stays as it is. */
const showingSchema = v.object({
  show: v.object({
    notation,
    options: v.optional(options.wrapped),
    view: v.optional(view.wrapped),
    step: v.optional(v.nullable(step.wrapped)),
    settings: v.optional(settings.wrapped),
  }),
});

const demoSchema = v.object({ steps: v.array(v.unknown()) });
const stepSchema = v.object({
  caption: v.optional(v.string(), ""),
  actions: v.optional(v.array(v.union([typingSchema, showingSchema])), []),
});

/** An edit, or a move of the cursor. */
export type Typing = v.InferOutput<typeof typingSchema>;
export type Showing = v.InferOutput<typeof showingSchema>;
export type Action = Typing | Showing;
export type Step = v.InferOutput<typeof stepSchema>;

/** A scene in the course of a demo. Its texts share what an edit leaves alone. */
export type Frame = Omit<Scene, Typing["in"]> & Record<Typing["in"], Text>;

export interface Script {
  /** Those that can be played. */
  steps: Step[];
  /** Why there are no more. */
  fault?: string;
}

export function readScript(scene: Scene): Script {
  const steps: Step[] = [];
  if (scene.demo === undefined) return { steps };
  const demo = v.safeParse(demoSchema, scene.demo);
  if (!demo.success) return { steps, fault: "This demo is damaged, and cannot be played." };
  const cut = (cause: string) => {
    const rest = steps.length > 0 ? `It plays up to step ${steps.length}.` : "It cannot be played.";
    return { steps, fault: `This demo ${cause}. ${rest}` };
  };
  const lengths = { grammar: toText(scene.grammar).length, input: toText(scene.input).length };
  let actions = 0;
  for (const data of demo.output.steps) {
    if (steps.length === MOST_STEPS) return cut(`has more than ${MOST_STEPS} steps`);
    const step = v.safeParse(stepSchema, data, { abortEarly: true });
    if (!step.success) return cut(`is damaged in step ${steps.length + 1}`);
    actions += step.output.actions.length;
    if (actions > MOST_ACTIONS) {
      return cut(`has more than ${MOST_ACTIONS.toLocaleString("en")} actions`);
    }
    for (const action of step.output.actions) {
      if ("show" in action) continue;
      const length = lengthAfter(action, lengths[action.in]);
      if (length === undefined) {
        return cut(`is damaged: step ${steps.length + 1} does not fit its ${action.in}`);
      }
      lengths[action.in] = length;
    }
    steps.push(step.output);
  }
  return { steps };
}

/** Undefined unless the edits are in order, and they and the cursor lie within the text. */
function lengthAfter({ edits = [], cursor = 0, anchor = 0 }: Typing, length: number) {
  const fits = edits.every(
    ({ from, to }, index) => (edits[index - 1]?.to ?? 0) <= from && from <= to && to <= length,
  );
  const after = fits ? ChangeSet.of(edits, length).newLength : -1;
  return Math.max(cursor, anchor) <= after ? after : undefined;
}

/** The editors' module has the same, but needs a page. */
const toText = (text: string) => Text.of(text.split(/\r\n?|\n/));

export function toFrame(scene: Scene): Frame {
  return { ...scene, grammar: toText(scene.grammar), input: toText(scene.input) };
}

export function toScene(frame: Frame): Scene {
  return { ...frame, grammar: frame.grammar.toString(), input: frame.input.toString() };
}

/** An action in an editor's terms. A cursor that is left out stands after the last edit. */
export function resolve({ edits = [], cursor, anchor }: Typing, text: Text) {
  const changes = ChangeSet.of(edits, text.length);
  const head = cursor ?? changes.mapPos(edits.at(-1)?.to ?? text.length, 1);
  return { changes, selection: { anchor: anchor ?? head, head } };
}

export function advance(frame: Frame, action: Action): Frame {
  if ("show" in action) {
    const { notation, options, view, step, settings } = action.show;
    return {
      ...frame,
      notation: notation ?? frame.notation,
      options: options ?? frame.options,
      view: view ?? frame.view,
      step: step === null ? undefined : (step ?? frame.step),
      settings: settings ?? frame.settings,
    };
  }
  const { changes, selection } = resolve(action, frame[action.in]);
  const view = action.in === "input" ? { ...frame.view, focus: selection.head } : frame.view;
  if (changes.empty) return { ...frame, view };
  // As on the page, an edit sends the timeline to its end.
  const text = changes.apply(frame[action.in]);
  return { ...frame, view, [action.in]: text, step: undefined, undo: [] };
}

export const isEdit = (action: Action): action is Typing =>
  "in" in action && (action.edits?.length ?? 0) > 0;
