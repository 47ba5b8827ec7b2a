/** The buttons for the gallery and for help, and the note under the editors of an open example. */

import { computed, effect, signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { retypeInput } from "../editors/input";
import { firstExample } from "../examples";
import type { Example } from "../examples/format";
import { grammarText } from "../state/grammar";
import { glr, inputText, loadCount, replayEdit } from "../state/input";
import { reportNotLoaded } from "../state/notice";
import { goToStep } from "../state/timeline";
import { shorten } from "../ui/format";
import { Icon, IconButton } from "../ui/Icon";
import { Prose } from "../ui/Prose";

const known = signal([firstExample]);

async function loadExamples(): Promise<void> {
  known.value = (await import("../examples/catalogue")).catalogue;
}

const openedExample = computed(() => {
  const text = grammarText.value;
  return known.value.find(({ grammar }) => grammar.length === text.length && grammar === `${text}`);
});

export function ExampleMenu() {
  const browse = () =>
    Promise.all([import("../examples/Gallery"), loadExamples()]).then(
      ([{ openGallery }]) => openGallery(openedExample.peek()),
      reportNotLoaded,
    );
  const help = () => import("../help/Help").then(({ openHelp }) => openHelp(), reportNotLoaded);
  return (
    <>
      <button type="button" class="button" aria-haspopup="dialog" onClick={browse}>
        Examples
      </button>
      <IconButton icon="help" label="Help" onClick={help} />
    </>
  );
}

export function ExampleNote() {
  const example = openedExample.value;
  // A link or saved work may hold an example. If the others do not come, only its note is lost.
  useEffect(() => {
    if (!example) loadExamples().catch(() => {});
  }, [loadCount.value]);
  if (!example) return null;
  return (
    <aside class="panel note" aria-label="About this example">
      <h2>{example.title}</h2>
      <p>
        <Prose text={example.note} />
      </p>
      <div class="tries">
        {example.retype && (
          <button type="button" class="button" onClick={() => replayRetyping(example)}>
            <Icon name="play" />
            Delete <code>{example.retype.text}</code> and type it again
          </button>
        )}
        {example.inputs.map(({ text, label }) => (
          <button
            key={text}
            type="button"
            title={`Try this input:\n${shorten(text, 200)}`}
            onClick={() => retypeInput(text)}
          >
            <Prose text={label} />
          </button>
        ))}
      </div>
    </aside>
  );
}

async function replayRetyping({ inputs, retype }: Example): Promise<void> {
  const whole = inputs[0]?.text;
  if (whole === undefined || !retype) return;
  replayEdit.value = true;
  const without = whole.replace(retype.before + retype.text, () => retype.before);
  for (const text of [whole, without, whole]) {
    retypeInput(text);
    // Edits made while the worker is busy would be joined, and these two would cancel out.
    if (!(await parsed())) return;
  }
  goToStep(0, "glr");
}

/** Resolves once the input has been parsed, or with false once the user has changed it. */
function parsed(): Promise<boolean> {
  const text = inputText.peek();
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (inputText.value === text && glr.answer.value?.text !== text) return;
      resolve(inputText.value === text);
      queueMicrotask(() => stop());
    });
  });
}
