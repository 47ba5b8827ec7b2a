/** What a link tells besides its scene: a title, a note and a demo. `demo/` shows and records them. */

import { batch, signal } from "@preact/signals";
import type { Scene } from "./link";
import { captureScene } from "./scene";

/** The scene as it was opened, if it has any of the three. A demo starts from it. */
export const story = signal<Scene | undefined>(undefined);
/** Whether the user has edited what the demo showed. */
export const takenOver = signal(false);
/** The scene to whose demo steps are being added. */
export const recording = signal<Scene | undefined>(undefined);

export function beginStory(scene: Scene): void {
  batch(() => {
    story.value = scene.title || scene.note || scene.demo !== undefined ? scene : undefined;
    takenOver.value = false;
    recording.value = undefined;
  });
}

export const followsDemo = () => story.peek()?.demo !== undefined && !takenOver.peek();

/** What links and saved work keep. A note stays through edits, but a demo no longer fits them. */
export function captureStory(): Scene {
  const told = story.peek();
  if (told?.demo === undefined) return { ...captureScene(), title: told?.title, note: told?.note };
  return takenOver.peek() ? captureScene() : told;
}
