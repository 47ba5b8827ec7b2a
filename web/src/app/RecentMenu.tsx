/** The menu of the work that this browser has saved. */

import { useState } from "preact/hooks";
import { shorten } from "../ui/format";
import { Icon, IconButton } from "../ui/Icon";
import { removeWork, type Work } from "./recent";
import { isShown, listWorks, openWork } from "./work";

const WHEN = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

export function RecentMenu() {
  const [works, setWorks] = useState<Work[]>([]);
  function forget({ id }: Work) {
    removeWork(id);
    setWorks(works.filter((it) => it.id !== id));
  }
  return (
    <>
      <button type="button" class="button" popovertarget="recent">
        Recent
        <Icon name="down" />
      </button>
      <nav
        id="recent"
        class="menu"
        popover="auto"
        aria-label="Recent work"
        onBeforeToggle={({ newState }) => newState === "open" && setWorks(listWorks())}
      >
        {works.map((work) => (
          <div key={work.id} class="recent-work">
            <button
              type="button"
              popovertarget="recent"
              aria-current={isShown(work)}
              onClick={() => openWork(work)}
            >
              {work.scene.title ? (
                <b>{shorten(work.scene.title, 46)}</b>
              ) : (
                <code>{title(work.scene.grammar)}</code>
              )}{" "}
              <span>
                {work.scene.demo !== undefined && "Demo · "}
                {WHEN.format(work.savedAt)}
                {work.scene.input.trim() && ` · ${shorten(work.scene.input.slice(0, 100), 28)}`}
              </span>
            </button>
            {!isShown(work) && (
              <IconButton icon="cross" label="Delete" onClick={() => forget(work)} />
            )}
          </div>
        ))}
        <p>What you type is saved here, in this browser only.</p>
      </nav>
    </>
  );
}

/** Its first rules, as far as they can be told from comments and directives without reading it. */
function title(grammar: string): string {
  const lines = grammar.slice(0, 20_000).split("\n");
  const rules = lines.filter((line) => /^\s*[\p{L}<⟨|]/u.test(line));
  return (
    shorten((rules.length > 0 ? rules : lines).slice(0, 4).join(" ").slice(0, 200).trim(), 46) ||
    "(empty)"
  );
}
