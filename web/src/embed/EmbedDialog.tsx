/** Chooses what an embedded page shows, previews it, and gives the snippet to copy. */

import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { LinkError, type Scene, writeFragment } from "../app/link";
import { captureStory } from "../app/story";
import { address } from "../app/work";
import { comesAlong, maximised, openPanels } from "../state/layout";
import { notice } from "../state/notice";
import { clamp } from "../ui/camera";
import { Segments } from "../ui/controls";
import { Dialog, openDialog } from "../ui/Dialog";
import { type Embedding, FIXTURES, writeEmbedding, writeSnippet } from "./snippet";
import "./dialog.css";

const HEIGHT = { least: 200, usual: 600, most: 2000 };

export function start(): void {
  const scene = captureStory();
  try {
    writeFragment(scene);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notice.value = { text: error.message, isError: true };
    return;
  }
  openDialog(<EmbedDialog scene={scene} />);
}

function EmbedDialog({ scene }: { scene: Scene }) {
  const panels = openPanels.value;
  const hasTimeline = document.querySelector("main .timeline") !== null;
  const offered = [...FIXTURES.filter(({ name }) => hasTimeline || name !== "timeline"), ...panels];
  const [parts, setParts] = useState(() => {
    const first = maximised.peek() ?? panels[0]?.name;
    return [...FIXTURES.map(({ name }) => name), ...(first ? [first] : [])];
  });
  const [theme, setTheme] = useState<Embedding["theme"]>(undefined);
  const [height, setHeight] = useState(HEIGHT.usual);
  const [outcome, setOutcome] = useState("");
  const field = useRef<HTMLTextAreaElement>(null);
  const source = useMemo(() => address(writeEmbedding(scene, { parts, theme })), [parts, theme]);
  const snippet = writeSnippet(source, scene.title ?? "Parsescope", height);
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

  useLayoutEffect(() => setOutcome(""), [snippet]);

  function toggle(name: string) {
    setParts(parts.includes(name) ? parts.filter((it) => it !== name) : [...parts, name]);
  }

  async function copy() {
    try {
      await navigator.clipboard.writeText(snippet);
      setOutcome("Snippet copied.");
    } catch {
      field.current?.focus();
      setOutcome("The browser would not copy the snippet. It is selected, so you can.");
    }
  }

  const hasPanel = panels.some(({ name }) => parts.includes(name));
  // Something must be shown, and the timeline is nothing without a view.
  const needed = parts.filter((name) => name !== "timeline");
  const isLocked = (name: string) =>
    name === "timeline" ? !hasPanel : needed.length === 1 && needed[0] === name;

  return (
    <Dialog title="Embed" class="embed">
      <div class="embed-options">
        <fieldset>
          <legend>Show</legend>
          {offered.map(({ name, title }) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={parts.includes(name) || comesAlong(name, parts)}
                disabled={isLocked(name) || comesAlong(name, parts)}
                onChange={() => toggle(name)}
              />
              {title}
            </label>
          ))}
        </fieldset>
        <div>
          <h3>Colours</h3>
          <Segments<Embedding["theme"]>
            label="Colours"
            value={theme}
            options={[
              { value: undefined, label: "The reader's" },
              { value: "light", label: "Light" },
              { value: "dark", label: "Dark" },
            ]}
            onChange={setTheme}
          />
        </div>
        <label class="embed-height">
          Height in pixels
          <input
            type="number"
            class="field"
            min={HEIGHT.least}
            max={HEIGHT.most}
            step={20}
            value={height}
            onChange={({ currentTarget }) => {
              const wanted = Math.round(currentTarget.valueAsNumber) || HEIGHT.usual;
              setHeight(clamp(wanted, HEIGHT.least, HEIGHT.most));
            }}
          />
        </label>
        <textarea
          ref={field}
          class="field"
          aria-label="Snippet"
          rows={4}
          readOnly
          value={snippet}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <button type="button" class="button" onClick={copy}>
          Copy the snippet
        </button>
        <p class="outcome" aria-live="polite">
          {outcome}
        </p>
        {isLocal && (
          <p class="hint">
            This address works only on your own computer. For readers, make the snippet on a
            published copy of Parsescope.
          </p>
        )}
      </div>
      {/* A new frame each time, since loading another address in the old one adds to the history. */}
      <iframe key={source} title="Preview" src={source} height={height} />
    </Dialog>
  );
}
