/** The dialog that lists all examples by group, and searches them. */

import { useState } from "preact/hooks";
import { openExample } from "../app/work";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog";
import { counted } from "../ui/format";
import { catalogue } from "./catalogue";
import type { Example } from "./format";
import { search } from "./search";
import "./gallery.css";

const groups = [...new Set(catalogue.map(({ group }) => group))];

export function openGallery(current: Example | undefined): void {
  openDialog(<Gallery current={current} />);
}

function choose(example: Example): void {
  closeDialog();
  openExample(example);
}

function goTo(group: number): void {
  const section = document.querySelectorAll("#examples section")[group];
  section?.querySelector("button")?.focus({ preventScroll: true });
  section?.scrollIntoView();
}

function Gallery({ current }: { current: Example | undefined }) {
  const [query, setQuery] = useState("");
  const found = search(catalogue, query);
  const controls = (
    <>
      <span class="hint" aria-live="polite">
        {counted(found.length, "example")}
      </span>
      <input
        type="search"
        class="field"
        aria-label="Search the examples"
        placeholder="Search: Earley, LL(1), conflict…"
        value={query}
        onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        onKeyDown={(event) => {
          const [first] = search(catalogue, event.currentTarget.value);
          if (event.key !== "Enter" || event.isComposing || !first) return;
          // The same key would press the button that gets the focus back.
          event.preventDefault();
          choose(first);
        }}
      />
    </>
  );
  return (
    <Dialog title="Examples" class="gallery" controls={controls}>
      {found.length === 0 && <p class="empty">No example has all of these words.</p>}
      {query === "" && (
        <fieldset class="contents" aria-label="Go to a group">
          {groups.map((group, index) => (
            <button key={group} type="button" onClick={() => goTo(index)}>
              {index + 1} {group}
            </button>
          ))}
        </fieldset>
      )}
      <nav id="examples" aria-label="Examples">
        {groups.map((group, index) => {
          const own = found.filter((it) => it.group === group);
          if (own.length === 0) return null;
          return (
            <section key={group}>
              <h3>
                <span>{index + 1}</span> {group}
              </h3>
              <ul>
                {own.map((example) => (
                  <Card key={example.title} example={example} isOpen={example === current} />
                ))}
              </ul>
            </section>
          );
        })}
      </nav>
    </Dialog>
  );
}

function Card({ example, isOpen }: { example: Example; isOpen: boolean }) {
  const { title, summary, topics, paper } = example;
  return (
    <li>
      <button type="button" aria-current={isOpen} onClick={() => choose(example)}>
        <b>{title}</b> <span>{summary}</span>{" "}
        <small>
          <span>{topics}</span> {paper && <i>{paper}</i>}
        </small>
      </button>
    </li>
  );
}
