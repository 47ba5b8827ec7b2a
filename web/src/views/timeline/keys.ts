/** The keys that drive the timeline, wherever they mean nothing else. */

import {
  goToStep,
  moveBySteps,
  moveByToken,
  playing,
  rest,
  togglePlay,
} from "../../state/timeline";

export function driveByKey(event: KeyboardEvent): void {
  const { key, shiftKey, target } = event;
  const isIn = (selector: string) => target instanceof Element && target.closest(selector);
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (
    isIn(".cm-editor, select, textarea, [type=text], [type=search], [type=number], dialog") ||
    document.querySelector(":popover-open")
  )
    return;
  if (key === " " && isIn("button, [type=checkbox]")) return;

  const move = (direction: 1 | -1) => () => (shiftKey ? moveByToken : moveBySteps)(direction);
  const action = new Map([
    [" ", togglePlay],
    ["ArrowRight", move(1)],
    ["ArrowLeft", move(-1)],
    ["Home", () => goToStep(0)],
    ["End", rest],
  ]).get(key);
  if (!action) return;
  event.preventDefault();
  if (key !== " ") playing.value = false;
  action();
}
