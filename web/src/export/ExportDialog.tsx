/** Lists what a panel can export, and saves or copies it. */

import { useState } from "preact/hooks";
import { Dialog, openDialog } from "../ui/Dialog";
import { download } from "../ui/download";
import { type Format, formatsOf, inWords } from "./formats";
import type { Subject } from "./subject";
import "./export.css";

/** Without it, Excel does not read a file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

export function offerExports(subjects: Subject[], panel: Element): void {
  openDialog(<ExportDialog subjects={subjects} panel={panel} />);
}

function ExportDialog({ subjects, panel }: { subjects: Subject[]; panel: Element }) {
  const [outcome, setOutcome] = useState({ text: "", isError: false });

  async function deliver(format: Format, hand: (content: string | Blob) => Promise<string>) {
    setOutcome({ text: "Writing…", isError: false });
    try {
      setOutcome({ text: await hand(await format.write()), isError: false });
    } catch (error) {
      setOutcome({ text: `Not exported. ${causeOf(error)}`, isError: true });
    }
  }
  const save = ({ title }: Subject, format: Format) =>
    deliver(format, async (content) => {
      const stem = title.toLowerCase().replace(/[()']/g, "").replace(/\W+/g, "-");
      const name = `${stem}.${format.extension}`;
      download(name, format.extension === "csv" ? BYTE_ORDER_MARK + content : content);
      return `Saved as ${name}.`;
    });
  const copy = (format: Format) =>
    deliver(format, async (content) => {
      if (typeof content === "string") await navigator.clipboard.writeText(content);
      else await navigator.clipboard.write([new ClipboardItem({ [content.type]: content })]);
      return `${format.name} copied.`;
    });

  return (
    <Dialog title="Export" class="export">
      {subjects.length === 0 && <p>This view has nothing to export at present.</p>}
      {subjects.map((subject) => (
        <fieldset key={subject.title}>
          <legend>{subject.title}</legend>
          {subject.remark && <p class="hint">{subject.remark}</p>}
          {formatsOf(subject, panel).map((format) => (
            <div key={format.name} class="format">
              <span>{format.name}</span>
              <button
                type="button"
                class="button"
                aria-label={`Save ${format.name}`}
                onClick={() => save(subject, format)}
              >
                Save
              </button>
              <button
                type="button"
                class="button"
                aria-label={`Copy ${format.name}`}
                onClick={() => copy(format)}
              >
                Copy
              </button>
            </div>
          ))}
          {(subject.graph || subject.trees) && <Words subject={subject} />}
        </fieldset>
      ))}
      <p class={outcome.isError ? "outcome failure" : "outcome"} aria-live="polite">
        {outcome.text}
      </p>
    </Dialog>
  );
}

function Words({ subject }: { subject: Subject }) {
  const [text, setText] = useState("Writing…");
  return (
    <details onToggle={() => inWords(subject).catch(causeOf).then(setText)}>
      <summary>Describe in words</summary>
      <textarea readOnly rows={9} aria-label={`${subject.title}, as text`} value={text} />
    </details>
  );
}

const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
