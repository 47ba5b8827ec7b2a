/** The timeline: its buttons, a slider marked with the tokens, and the sentence for each step. */

import { useEffect, useLayoutEffect } from "preact/hooks";
import * as timeline from "../../state/timeline";
import { Segments } from "../../ui/controls";
import { classes, shorten } from "../../ui/format";
import { IconButton } from "../../ui/Icon";
import { Prose } from "../../ui/Prose";
import { driveByKey } from "./keys";

const LEGIBLE_CHARACTERS = 2;

/** Steps one of `engines`: the one stepped last, or else the first. */
export function Timeline({
  engines,
}: {
  engines: readonly [timeline.Engine, ...timeline.Engine[]];
}) {
  const engine = engines.find(({ name }) => name === timeline.stepped.value) ?? engines[0];
  const { stops, length, moreBefore, moreAfter } = engine.track.value;
  const now = engine.step.value;
  useLayoutEffect(() => {
    timeline.stepped.value = engine.name;
  });
  const isPlaying = timeline.playing.value;
  const [atStart, atEnd] = [now <= 0 && !moreBefore, now >= length - 1 && !moreAfter];
  useEffect(() => {
    addEventListener("keydown", driveByKey);
    return () => {
      removeEventListener("keydown", driveByKey);
      timeline.playing.value = false;
    };
  }, []);
  const byHand = (move: () => void) => () => {
    timeline.playing.value = false;
    move();
  };
  return (
    <section class="panel timeline" aria-label="Timeline">
      <div class="transport">
        <IconButton
          icon="first"
          label="First step"
          shortcut="Home"
          disabled={now <= 0}
          onClick={byHand(() => timeline.goToStep(0))}
        />
        <IconButton
          icon="tokenBack"
          label="Previous token"
          shortcut="Shift+←"
          disabled={atStart}
          onClick={byHand(() => timeline.moveByToken(-1))}
        />
        <IconButton
          icon="back"
          label="Previous step"
          shortcut="←"
          disabled={atStart}
          onClick={byHand(() => timeline.moveBySteps(-1))}
        />
        <IconButton
          icon={isPlaying ? "pause" : "play"}
          label={isPlaying ? "Pause" : "Play"}
          shortcut="Space"
          disabled={length === 0}
          onClick={timeline.togglePlay}
        />
        <IconButton
          icon="on"
          label="Next step"
          shortcut="→"
          disabled={atEnd}
          onClick={byHand(() => timeline.moveBySteps(1))}
        />
        <IconButton
          icon="tokenOn"
          label="Next token"
          shortcut="Shift+→"
          disabled={atEnd}
          onClick={byHand(() => timeline.moveByToken(1))}
        />
        <IconButton
          icon="last"
          label="Last step"
          shortcut="End"
          disabled={!timeline.position.value}
          onClick={timeline.rest}
        />
      </div>
      <div class="scrubber" style={{ "--steps": Math.max(length, 1) }}>
        <div class="stops" aria-hidden="true">
          {stops.map(({ first, last, phrase }) => (
            <span
              key={first}
              class={classes(first <= now && "passed", first <= now && now <= last && "current")}
              style={{ flexGrow: last - first + 1 }}
            >
              {phrase && <Label text={shorten(phrase.text, 12)} />}
            </span>
          ))}
        </div>
        <input
          type="range"
          aria-label="Step"
          min={1}
          max={Math.max(length, 1)}
          value={now + 1}
          onInput={({ currentTarget }) =>
            byHand(() => timeline.goToStep(currentTarget.valueAsNumber - 1))()
          }
        />
      </div>
      <span class="step-count">
        {now + 1} / {length}
      </span>
      {engines.length > 1 && (
        <Segments
          label="The parser that steps move"
          value={engine.name}
          options={engines.map(({ name, label }) => ({ value: name, label }))}
          onChange={(value) => {
            timeline.stepped.value = value;
          }}
        />
      )}
      <p class="sentence" aria-live={timeline.position.value ? "polite" : "off"}>
        <Prose text={sentence(engine, now)} />
      </p>
    </section>
  );
}

/** Without room for a character and an ellipsis, it wraps out of sight. */
function Label({ text }: { text: string }) {
  return (
    <code style={{ flexBasis: `${Math.min(text.length, LEGIBLE_CHARACTERS)}ch` }}>{text}</code>
  );
}

function sentence(engine: timeline.Engine, step: number): string {
  if (!timeline.position.value && engine.track.value.moreAfter) {
    return "This parse is long, so the views show one part of it. Step through that, or move the cursor.";
  }
  return step < 0 ? "" : engine.sentence(step);
}
