/** The bar above the editors that shows a link's title and note, and plays its demo. */

import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Scene } from "../app/link";
import { presenting } from "../app/mode";
import { story, takenOver } from "../app/story";
import { reportNotLoaded } from "../state/notice";
import { clamp } from "../ui/camera";
import { classes, counted } from "../ui/format";
import { IconButton } from "../ui/Icon";
import { hasModifier, isIn, isInField } from "../ui/keys";
import { Prose } from "../ui/Prose";
import { Player } from "./player";
import "./demo.css";

export function Part() {
  const scene = story.value;
  return scene ? <StoryBar scene={scene} /> : null;
}

function StoryBar({ scene }: { scene: Scene }) {
  const player = useMemo(() => new Player(scene), [scene]);
  const { steps, fault } = player.script;
  const step = player.step.value;
  const isDemo = scene.demo !== undefined;
  const isTaken = takenOver.value;
  const invitation = steps.length > 0 ? "Press play, or step through. Type to take over." : "";
  const words = step === 0 ? scene.note || invitation : (steps[step - 1]?.caption ?? "");
  useLayoutEffect(() => attend(player, scene), [player]);
  useLayoutEffect(() => {
    const before = document.title;
    if (scene.title) document.title = `${scene.title} · ${before}`;
    return () => {
      document.title = before;
    };
  }, [scene]);
  return (
    <section
      class={classes("panel story", steps.length > 0 && "playable")}
      aria-label={isDemo ? "Demo" : "Note"}
      data-typing={isTaken ? undefined : player.editor.value}
    >
      {steps.length > 0 && <Transport player={player} />}
      <div class="story-text">
        <div class="story-heading">
          <h2>{scene.title || (isDemo ? "Demo" : "Note")}</h2>
          {steps.length > 0 && (
            <span>
              {step === 0 ? counted(steps.length, "step") : `Step ${step} of ${steps.length}`}
            </span>
          )}
          {isTaken && <span class="story-taken">You have taken over</span>}
        </div>
        <p
          class="story-words"
          aria-live="polite"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll only what has the focus.
          tabIndex={0}
          hidden={!words && steps.length === 0}
        >
          <Prose text={words} />
        </p>
        {fault && (
          <p class="story-fault" role="alert">
            {fault}
          </p>
        )}
      </div>
      <div class="story-actions">
        {isTaken ? (
          <button type="button" class="button" onClick={() => player.resume()}>
            Back to the demo
          </button>
        ) : (
          <button type="button" class="button story-edit" onClick={() => edit(player)}>
            Edit
          </button>
        )}
        <IconButton
          icon="cross"
          label={isDemo ? "Close the demo" : "Close the note"}
          onClick={close}
        />
      </div>
      {steps.length > 0 && <Progress player={player} />}
    </section>
  );
}

function Transport({ player }: { player: Player }) {
  const step = player.step.value;
  const isPlaying = player.isPlaying.value;
  return (
    <div class="transport">
      <IconButton
        icon="first"
        label="Start of the demo"
        disabled={step === 0 && !takenOver.value}
        onClick={() => player.seek(0)}
      />
      <IconButton
        icon="back"
        label="Previous caption"
        shortcut="Page Up"
        disabled={step === 0}
        onClick={() => player.seek(step - 1)}
      />
      <IconButton
        icon={isPlaying ? "pause" : "play"}
        label={isPlaying ? "Pause the demo" : "Play the demo"}
        onClick={() => player.toggle()}
      />
      <IconButton
        icon="on"
        label="Next caption"
        shortcut="Page Down"
        disabled={player.isAtEnd}
        onClick={() => player.next()}
      />
    </div>
  );
}

function Progress({ player }: { player: Player }) {
  const { steps } = player.script;
  const { progress } = player;
  return (
    <div class="story-progress">
      {steps.map((_, index) => (
        <span key={index} style={{ "--filled": `${100 * clamp(progress - index, 0, 1)}%` }} />
      ))}
      <input
        type="range"
        aria-label="Place in the demo"
        max={steps.length}
        value={player.step.value}
        onInput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
        // The timeline would take the arrow keys.
        onKeyDown={(event) => /^(Arrow|Home|End)/.test(event.key) && event.stopPropagation()}
      />
    </div>
  );
}

/** Has the demo give way to the user, and obey a presenter's clicker. Returns what undoes that. */
function attend(player: Player, scene: Scene): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const giveWay = ({ target }: Event) => isIn(target, "main") && player.pause();
  const driveByKey = (event: KeyboardEvent) => {
    const { key, target } = event;
    const commands = new Map([
      ["PageDown", () => player.next()],
      ["PageUp", () => player.seek(player.step.peek() - 1)],
    ]);
    if (presenting.peek() && !isInField(event)) commands.set("p", () => player.toggle());
    const isOurs = player.script.steps.length > 0 && !hasModifier(event) && !isIn(target, "dialog");
    const command = isOurs && commands.get(key);
    if (command) {
      event.preventDefault();
      void command();
    } else if (key !== "Tab" && key !== "Shift") giveWay(event);
  };
  // A finger that only scrolls the page makes no click.
  addEventListener("click", giveWay, options);
  addEventListener("keydown", driveByKey, options);
  const stops = [
    takenOver.subscribe((isTaken) => isTaken && player.pause()),
    story.subscribe((shown) => shown !== scene && player.pause()),
  ];
  return () => {
    listening.abort();
    for (const stop of stops) stop();
    player.pause();
  };
}

function edit(player: Player): void {
  player.pause();
  import("./Details").then(({ start }) => start(), reportNotLoaded);
}

function close(): void {
  story.value = undefined;
}
