/** The page inside another's frame: the parts that its author chose, and a way to the full page. */

import { useLayoutEffect } from "preact/hooks";
import { Stage } from "../app/App";
import { LinkError, writeFragment } from "../app/link";
import { captureStory } from "../app/story";
import { address } from "../app/work";
import { chosenPanels } from "../state/layout";
import { notice } from "../state/notice";
import { isIn } from "../ui/keys";
import { FIXTURES, readEmbedding } from "./snippet";
import "./embedded.css";

const { parts, theme } = readEmbedding(location.hash);
const panels = parts.filter((name) => !FIXTURES.some((it) => it.name === name));
const shown = parts.length === 0 ? FIXTURES.map(({ name }) => name) : parts;
const hasViews = panels.length > 0 || !(parts.includes("grammar") || parts.includes("input"));

const { dataset } = document.documentElement;
dataset.embedded = [...shown, ...(hasViews ? ["views"] : [])].join(" ");
if (theme) dataset.theme = theme;
chosenPanels.value = panels;

export function Part() {
  useLayoutEffect(() => addEventListener("wheel", letPageScroll, { capture: true }), []);
  return (
    <>
      <Stage />
      <footer class="embedded-bar">
        <img src="./icon.svg" alt="" />
        <h1>Parsescope</h1>
        <button type="button" onClick={() => location.reload()}>
          Reset
        </button>
        <a
          href={address(location.hash.replace(/[#&]embed\b[^&]*/, (it) => it[0] ?? ""))}
          target="_blank"
          rel="noopener"
          onClick={takeSceneAlong}
          onPointerDown={takeSceneAlong}
        >
          Open the full page <span aria-hidden="true">↗</span>
        </a>
      </footer>
    </>
  );
}

/** The link is written only when it is used, since packing a long input takes time. */
function takeSceneAlong(event: Event & { currentTarget: HTMLAnchorElement }): void {
  try {
    event.currentTarget.href = address(writeFragment(captureStory()));
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    event.preventDefault();
    notice.value = { text: error.message, isError: true };
  }
}

/** A reader who scrolls past a drawing does not mean to zoom it. Ctrl, or a pinch, still does. */
function letPageScroll(event: WheelEvent): void {
  if (!event.ctrlKey && isIn(event.target, ".canvas-frame")) event.stopPropagation();
}
