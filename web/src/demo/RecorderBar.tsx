/** The bar that is shown while a demo is recorded: the step's caption, and the way on or back. */

import { batch, effect } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Scene } from "../app/link";
import { captureScene, showScene } from "../app/scene";
import { captureStory, recording, story } from "../app/story";
import { openScene } from "../app/work";
import { notice } from "../state/notice";
import { counted } from "../ui/format";
import { Icon } from "../ui/Icon";
import { start as editDetails, LONGEST } from "./Details";
import { saveDraft } from "./drafts";
import { isRecordable, Recorder } from "./recorder";
import { advance, readScript, toFrame, toScene } from "./script";
import { EDITORS } from "./stage";
import "./demo.css";

const SAVE_MS = 1000;

/** Begins a new demo from what the page shows. */
export function start(): void {
  const told = captureStory();
  record(told.demo === undefined ? told : captureScene());
}

/** Goes on from the end of a demo. */
export function extend(scene: Scene): void {
  const actions = readScript(scene).steps.flatMap((step) => step.actions);
  openScene(scene);
  showScene(toScene(actions.reduce(advance, toFrame(scene))));
  record(scene);
}

function record(scene: Scene): void {
  if (!isRecordable(scene)) {
    const text = "A demo travels in a link, and this leaves no room in the 4 MB that one can hold.";
    notice.value = { text, isError: true };
    return;
  }
  batch(() => {
    if (story.peek()?.demo !== undefined) story.value = undefined;
    recording.value = scene;
  });
}

export function Part() {
  const scene = recording.value;
  return scene ? <RecorderBar scene={scene} /> : null;
}

function RecorderBar({ scene }: { scene: Scene }) {
  const recorder = useMemo(() => new Recorder(scene), [scene]);
  const field = useRef<HTMLInputElement>(null);
  const isFinished = useRef(false);
  const { caption, actions } = recorder.present.value;
  const number = recorder.earlier.value.length + 1;
  const limit = recorder.limit.value;

  function addStep() {
    recorder.addStep();
    field.current?.focus();
  }

  function finish() {
    const recorded = recorder.scene;
    isFinished.current = true;
    recording.value = undefined;
    if (recorded.demo === undefined) return;
    saveDraft(recorded, scene);
    openScene(recorded);
    editDetails();
  }

  useLayoutEffect(() => {
    field.current?.focus();
    let draft = recorder.scene;
    let timer: number | undefined;
    const save = () => draft.demo !== undefined && saveDraft(draft, scene);
    const stopListening = recorder.listen();
    const stops = [
      stopListening,
      // Whatever the next scene does to the page is no part of this demo.
      recording.subscribe((it) => it !== scene && stopListening()),
      effect(() => {
        draft = recorder.scene;
        clearTimeout(timer);
        timer = window.setTimeout(save, SAVE_MS);
      }),
    ];
    const addByKey = (event: KeyboardEvent) => {
      if (event.key !== "Enter" || !event.altKey) return;
      event.preventDefault();
      addStep();
    };
    addEventListener("keydown", addByKey);
    addEventListener("pagehide", save);
    return () => {
      for (const stop of stops) stop();
      clearTimeout(timer);
      removeEventListener("keydown", addByKey);
      removeEventListener("pagehide", save);
      if (isFinished.current || !save()) return;
      notice.value = { text: "The recording has ended. It is kept under Recent.", isError: false };
    };
  }, [recorder]);

  return (
    <section class="panel story recorder" aria-label="Recorder">
      <div class="recorder-state">
        <h2>{limit ? "Stopped" : "Recording"}</h2>
        <p>
          Step {number} · {counted(actions.length, "action")}
        </p>
      </div>
      <div class="story-text">
        <input
          ref={field}
          type="text"
          class="field"
          aria-label="Caption"
          placeholder="Caption: what should a viewer notice in this step?"
          maxLength={LONGEST.caption}
          value={caption}
          onInput={({ currentTarget }) => recorder.setCaption(currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.altKey || event.isComposing) return;
            event.preventDefault();
            EDITORS[recorder.editor].focus();
          }}
        />
        {limit ? (
          <p class="story-fault" role="alert">
            {limit} What came before is kept: finish, or retake the step.
          </p>
        ) : (
          <p class="story-hint">
            Type in either editor, move the cursor, step the timeline or change views. Alt+Enter
            begins a new step.
          </p>
        )}
      </div>
      <div class="story-actions">
        <button type="button" class="button" aria-disabled={!recorder.canAddStep} onClick={addStep}>
          <Icon name="plus" />
          New step
        </button>
        <button
          type="button"
          class="button"
          title="Return to the start of this step, or of the one before if this is empty"
          onClick={() => recorder.retake()}
        >
          Retake
        </button>
        <button type="button" class="button" onClick={finish}>
          <Icon name="check" />
          Finish
        </button>
      </div>
    </section>
  );
}
