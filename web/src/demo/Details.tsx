/** The dialog for a link's title and note, and for the captions of its demo. */

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { LinkError, type Scene } from "../app/link";
import { beginStory, captureStory } from "../app/story";
import { noteEdit, openScene, share } from "../app/work";
import { notice, reportNotLoaded } from "../state/notice";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog";
import { Icon } from "../ui/Icon";
import { saveDraft } from "./drafts";
import { MOST_STEPS, readScript } from "./script";
import "./demo.css";

/** What fits the bar. A link that was written by other means may hold more, which scrolls. */
export const LONGEST = { title: 120, note: 1000, caption: 300 };

export function start(): void {
  openDialog(<Details scene={captureStory()} />);
}

function Details({ scene }: { scene: Scene }) {
  const script = useMemo(() => readScript(scene), [scene]);
  const [title, setTitle] = useState(scene.title ?? "");
  const [note, setNote] = useState(scene.note ?? "");
  // Writing back the steps of a damaged demo would drop those that could not be read.
  const [steps, setSteps] = useState(script.fault ? [] : script.steps);
  const first = useRef<HTMLInputElement>(null);
  const revised = useRef(scene);
  const isRevised =
    title !== (scene.title ?? "") ||
    note !== (scene.note ?? "") ||
    (!script.fault && steps !== script.steps);
  const words = { title: title.trim() || undefined, note: note.trim() || undefined };
  const demo = steps.length > 0 ? { steps } : scene.demo;
  revised.current = isRevised ? { ...scene, ...words, demo } : scene;

  // However the dialog is closed, what was written in it is kept.
  useLayoutEffect(() => {
    first.current?.focus();
    return () => revised.current !== scene && keep(revised.current, scene);
  }, []);

  function recordMore() {
    closeDialog();
    import("./RecorderBar").then(({ extend }) => extend(revised.current), reportNotLoaded);
  }

  return (
    <Dialog title={steps.length > 0 ? "Demo" : "Title and note"} class="details">
      <label>
        Title
        <input
          ref={first}
          type="text"
          class="field"
          maxLength={LONGEST.title}
          value={title}
          onInput={({ currentTarget }) => setTitle(currentTarget.value)}
        />
      </label>
      <label>
        Note
        <textarea
          class="field"
          rows={3}
          maxLength={LONGEST.note}
          value={note}
          onInput={({ currentTarget }) => setNote(currentTarget.value)}
        />
      </label>
      {steps.length > 0 && (
        <fieldset>
          <legend>Captions</legend>
          {steps.map((step, index) => (
            <label key={index}>
              <span>Step {index + 1}</span>
              <input
                type="text"
                class="field"
                maxLength={LONGEST.caption}
                value={step.caption}
                onInput={({ currentTarget }) =>
                  setSteps(steps.with(index, { ...step, caption: currentTarget.value }))
                }
              />
            </label>
          ))}
        </fieldset>
      )}
      <p class="hint">
        These stand above the editors for whoever opens the link. Put symbols between `backticks`.
      </p>
      <div class="story-actions">
        {steps.length > 0 && steps.length < MOST_STEPS && (
          <button type="button" class="button" onClick={recordMore}>
            Record more
          </button>
        )}
        <button
          type="button"
          class="button"
          onClick={() => {
            closeDialog();
            void share();
          }}
        >
          <Icon name="link" />
          Copy link
        </button>
        <button type="button" class="button" onClick={closeDialog}>
          Done
        </button>
      </div>
    </Dialog>
  );
}

function keep(scene: Scene, earlier: Scene): void {
  if (scene.demo === undefined) {
    beginStory(scene);
    noteEdit();
    return;
  }
  saveDraft(scene, earlier);
  try {
    openScene(scene);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notice.value = { text: error.message, isError: true };
  }
}
